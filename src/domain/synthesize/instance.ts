import type { Netlist } from '../netlist/netlist.js';
import type { Mapping } from './mapping.js';
import type { Specification } from './specification.js';
import type { TargetLibrary } from './target-library.js';

export interface SynthesisInstance {
  readonly specification: Specification;
  readonly library: TargetLibrary;
  readonly conditions: { readonly inputSlew: number; readonly outputLoad: number };
  /** The netlist that gave the function, if one did. */
  readonly source?: Netlist;
  /** A correct mapping that took no search, from which the costs take their bounds. */
  readonly reference: Mapping;
}

/** A signal of a mapping, as a per-net cost sees it. */
export interface SynthesisNet {
  index: number;
  /** In pF. */
  readonly load: number;
  readonly fanOut: number;
  readonly level: number;
  readonly activity: number;
}
