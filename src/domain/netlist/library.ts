import type { Bus } from '../design/ports.js';
import type { Logic } from './logic.js';

/** The two directions of a signal change, which index every `ByEdge` pair. */
export const RISE = 0;
export const FALL = 1;
export type ByEdge<Value> = readonly [rise: Value, fall: Value];

/** Times over two ascending axes: `values[i * loads.length + j]` holds at slew i and load j. */
export interface Table {
  readonly slews: Float64Array;
  readonly loads: Float64Array;
  readonly values: Float64Array;
}

/** A way for a change at an input to reach an output. */
export interface TimingArc {
  /** Index into the cell's inputs; unused by a `clocked` arc. */
  readonly input: number;
  readonly output: number;
  /** Whether the output follows the input, opposes it, may do either, or leaves at a clock edge. */
  readonly sense: 'positive' | 'negative' | 'either' | 'clocked';
  /** By the edge of the output. An edge that the arc cannot cause has no table. */
  readonly delay: ByEdge<Table | undefined>;
  readonly slew: ByEdge<Table | undefined>;
}

export interface InputPin {
  readonly name: string;
  readonly capacitance: ByEdge<number>;
  readonly isClock: boolean;
  /** On a storage cell, the set-up time by data slew; the clock's slew takes the load's axis. */
  readonly setup?: ByEdge<Table | undefined>;
}

interface OutputPin {
  readonly name: string;
  /** Variable i is input i, and variable `inputs.length` is the stored bit. Absent if unknown. */
  readonly logic?: Logic;
  /** Set if the pin can let go of its net: true while it does. */
  readonly threeState?: Logic;
}

export interface Storage {
  readonly kind: 'flip-flop' | 'latch';
  /** The bit held in the next cycle, clear and preset included. Absent if unknown. */
  readonly next?: Logic;
  /** Rises to trigger a flip-flop, or is true while a latch is open. Absent: the implied clock. */
  readonly clock?: Logic;
  /** What the clock loads: `next` without clear and preset. */
  readonly data?: Logic;
  /** While true, these force the bit to 0 and to 1 without waiting for the clock. */
  readonly clear?: Logic;
  readonly preset?: Logic;
}

/** Units are ns, pF and square micrometres, whatever the file used. */
export interface LibraryCell {
  readonly name: string;
  /** Set if no Liberty file describes it, so that it has no function or timing. */
  readonly isAbstract?: boolean;
  /** Set on an abstract cell that is a whole block. Paths end at its inputs, and none leaves it. */
  readonly isBlackBox?: boolean;
  readonly area: number;
  readonly inputs: readonly InputPin[];
  readonly outputs: readonly OutputPin[];
  readonly arcs: readonly TimingArc[];
  readonly storage?: Storage;
  /** Groups of its pins, which are named `name[bit]`, that a netlist may connect as one. */
  readonly buses?: readonly Bus[];
  /** Pins that a netlist may connect but that carry no signal. */
  readonly supplyPins?: readonly string[];
  /**
   * Set on cells of the built-in library, which other tools know only by their function. A `wire` is
   * no cell of the design: it joins the drivers of one net, and has no delay.
   */
  readonly generic?: GateKind | 'logic' | 'storage' | 'three-state' | 'wire';
  /** Set on a built-in cell that has a bipolar output stage. */
  readonly isBicmos?: boolean;
  /** Set on a cell that a netlist may hold but that no optimiser chooses. */
  readonly restriction?: 'dont-use' | 'three-state';
}

export const GATE_KINDS = ['and', 'nand', 'or', 'nor', 'xor', 'xnor', 'buf', 'not'] as const;
export type GateKind = (typeof GATE_KINDS)[number];

export interface Library {
  readonly name: string;
  readonly cells: readonly LibraryCell[];
}

/** Whether an optimiser may put the cell in a netlist: it is free to use, and fully described. */
export function isUsable({ restriction, inputs, outputs, arcs, storage }: LibraryCell): boolean {
  if (restriction || outputs.length === 0 || outputs.some(({ logic }) => !logic)) return false;
  if (storage) return storage.next !== undefined;
  return inputs.every((_, pin) => arcs.some(({ input }) => input === pin));
}

/** The mean of the rising and the falling capacitance, in pF. */
export function pinCapacitance({ capacitance }: InputPin): number {
  return (capacitance[RISE] + capacitance[FALL]) / 2;
}

/** Of all its input pins together. */
export function inputCapacitance({ inputs }: LibraryCell): number {
  return inputs.reduce((sum, pin) => sum + pinCapacitance(pin), 0);
}

/** Pin names in the order of a netlist's pins: inputs, then outputs. */
export function pinNames(cell: LibraryCell): string[] {
  return [...cell.inputs, ...cell.outputs].map((pin) => pin.name);
}
