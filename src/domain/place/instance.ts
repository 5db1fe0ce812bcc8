import type { Layout } from './layout.js';

export interface PlaceInstance {
  readonly layout: Layout;
  /** 1 for each cell that may be mirrored left to right. */
  readonly mayMirror: Uint8Array;
  /** For each net, its index in the circuit's netlist, or -1 if there is none. */
  readonly signalNet: Int32Array;
  /** In pF for each reported unit of length. */
  readonly wireCapacitance: number;
}

/** The layout's units in one reported unit of length: a micron if there is a LEF. */
export function lengthUnit({ physical }: Layout): number {
  return physical?.unitsPerMicron ?? 1;
}

/** What a per-net cost sees. Lengths are in microns, or in a Bookshelf design's own unit. */
export interface PlaceNet {
  index: number;
  /** The width and height of the box round its pins. */
  dx: number;
  dy: number;
  readonly hpwl: number;
  readonly pins: number;
  readonly weight: number;
  /** Transitions in a clock cycle. Needs a netlist. */
  readonly activity: number;
  /** The longest path through the net as a share of the longest of all. Needs a netlist. */
  readonly criticality: number;
}

/** The cells that a move has shifted or turned, and every net that has a pin on one of them. */
export interface Displacement {
  readonly cells: Int32Array;
  readonly cellCount: number;
  readonly nets: Int32Array;
  readonly netCount: number;
  /** For each of `nets`, in the same order, its half-perimeter now, in the layout's units. */
  readonly lengths: Float64Array;
}
