import type { Level, Trigger } from '../../domain/netlist/generic-cells.js';
import type { Place } from '../text/text-file.js';
import type { Module } from './module.js';

/** While `net` is at `level`, a register holds `value` whatever its clock does. */
export interface Override {
  readonly net: number;
  readonly level: Level;
  /** A constant, or a net to load. */
  readonly value: boolean | number;
}

export interface RegisterWiring {
  readonly name?: string;
  readonly trigger: Trigger;
  /** Absent if the clock is implied. */
  readonly clock?: number;
  readonly data: number;
  readonly output: number;
  /** The first that applies wins. */
  readonly overrides?: readonly Override[];
  readonly place: Place;
}

/** Adds one built-in flip-flop or latch. */
export function addRegister(module: Module, wiring: RegisterWiring): void {
  const { name, trigger, clock, data, output, overrides = [], place } = wiring;
  const controls = controlsOf(module, overrides, place);
  const [clear, preset] = [false, true].map((value) => controls.find((own) => own.value === value));
  const type = module.catalogue.storage(trigger, { clear: clear?.level, preset: preset?.level });
  const nets = [data, clock, clear?.net, preset?.net, output].filter((net) => net !== undefined);
  module.cells.push({ name, type, nets, place });
}

/** At most a clear and then a preset, as a built-in cell has them. Gates make those of any others. */
function controlsOf(
  module: Module,
  overrides: readonly Override[],
  place: Place,
): readonly Override[] {
  if (['', 'false', 'true', 'false,true'].includes(overrides.map(({ value }) => value).join()))
    return overrides;
  const gate = (kind: 'and' | 'or', nets: number[]): number =>
    nets.length === 1 ? nets[0] : module.gate(kind, nets, place);
  const inverse = (net: number): number => module.gate('not', [net], place);
  const terms: [number[], number[]] = [[], []];
  let idle: number[] = [];
  for (const [at, { net, level, value }] of overrides.entries()) {
    const acts = gate('and', [...idle, level === 'high' ? net : inverse(net)]);
    if (typeof value === 'boolean') terms[Number(value)].push(acts);
    else {
      terms[0].push(gate('and', [acts, inverse(value)]));
      terms[1].push(gate('and', [acts, value]));
    }
    if (at + 1 < overrides.length)
      idle = [gate('and', [...idle, level === 'high' ? inverse(net) : net])];
  }
  return terms.flatMap((nets, value): Override[] =>
    nets.length > 0 ? [{ net: gate('or', nets), level: 'high', value: value === 1 }] : [],
  );
}
