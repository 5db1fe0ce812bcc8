import type { Bus, Port } from '../design/ports.js';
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
  /** Set if only this edge of the input starts it: that of a clock, or of a three-state enable. */
  readonly inputEdge?: number;
  /** Set if it applies only while this is true. */
  readonly when?: Logic;
}

/** An arc that `arcs` cannot hold. Its `input` counts the cell's inputs and then its outputs. */
export interface ExtraArc extends TimingArc {
  /**
   * `through` starts at another output, or passes a storage cell without touching its state. The
   * others change the state without a clock edge, as an open latch does, and are not timed.
   */
  readonly role: 'through' | 'transparent' | 'clear' | 'preset';
}

/** A time that an input must keep to an edge of another pin, or of itself. */
export interface TimingCheck {
  readonly kind:
    | 'setup'
    | 'hold'
    | 'recovery'
    | 'removal'
    | 'data-setup'
    | 'data-hold'
    | 'skew'
    | 'no-change'
    | 'pulse-width'
    | 'period';
  /** Its place among the cell's inputs and then its outputs. */
  readonly related: number;
  readonly relatedEdge: number;
  /** By the input's own edge and slew; the related pin's slew takes the load's axis. */
  readonly time: ByEdge<Table | undefined>;
  readonly when?: Logic;
}

export interface InputPin {
  readonly name: string;
  readonly capacitance: ByEdge<number>;
  readonly isClock: boolean;
  /** On a storage cell, the set-up time by data slew; the clock's slew takes the load's axis. */
  readonly setup?: ByEdge<Table | undefined>;
  /** All that Liberty asks of the pin. Of several set-up times, `setup` is only the first. */
  readonly checks?: readonly TimingCheck[];
  readonly isInout?: boolean;
  readonly maxTransition?: number;
  /** What it counts for against its driver's `maxFanout`. */
  readonly fanoutLoad?: number;
}

export interface OutputPin {
  readonly name: string;
  /** Variable i is input i, and variable `inputs.length` is the stored bit. Absent if unknown. */
  readonly logic?: Logic;
  /** Set if the pin can let go of its net: true while it does. */
  readonly threeState?: Logic;
  /** With which it loads its own net. */
  readonly capacitance?: ByEdge<number>;
  readonly isInout?: boolean;
  readonly maxCapacitance?: number;
  readonly maxTransition?: number;
  readonly maxFanout?: number;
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
  /** The bit and its complement while both are true, in Liberty's letters: `HL`, say. */
  readonly whenBoth?: string;
  /** The clock of the slave, if it is not that of the master. */
  readonly secondClock?: Logic;
  /** If a state table describes it: the table's inputs and rows, as a text to compare. */
  readonly table?: string;
}

/** The state of a cell that holds several bits. Variable `inputs.length + k` is bit k. */
interface Bank {
  readonly bits: readonly Storage[];
  /** For each output. */
  readonly functions: readonly (Logic | undefined)[];
}

/** A pin of power or ground. */
export interface Supply {
  readonly name: string;
  /** Liberty's `pg_type`, such as `primary_power`. */
  readonly type?: string;
  /** The library's name for the supply, and its voltage. */
  readonly rail?: string;
  readonly voltage?: number;
}

export type Purpose =
  | 'pad'
  | 'isolation'
  | 'level-shifter'
  | 'always-on'
  | 'retention'
  | 'power-switch'
  | 'second-supply'
  | 'clock-gate'
  | 'macro'
  | 'probe'
  | 'spare';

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
  readonly extraArcs?: readonly ExtraArc[];
  /** With a `bank`, its first bit; the outputs that show any other then have no `logic`. */
  readonly storage?: Storage;
  readonly bank?: Bank;
  /** The ports of a black box, as the netlist declared them. */
  readonly header?: readonly Pick<Port, 'name' | 'direction' | 'bus'>[];
  /** Groups of its pins, which are named `name[bit]`, that a netlist may connect as one. */
  readonly buses?: readonly Bus[];
  /** Pins that a netlist may connect but that carry no signal. */
  readonly supplyPins?: readonly string[];
  /** What Liberty says of those. */
  readonly supplies?: readonly Supply[];
  /**
   * Set on cells of the built-in library, which other tools know only by their function. A `wire` is
   * no cell of the design: it joins the drivers of one net, and has no delay.
   */
  readonly generic?: GateKind | 'logic' | 'storage' | 'three-state' | 'wire';
  /** Set on a built-in cell that has a bipolar output stage. */
  readonly isBicmos?: boolean;
  /** Set on a cell that a netlist may hold but that no optimiser chooses. */
  readonly restriction?: 'dont-use' | 'three-state';
  /** Set on a cell that does more than its function says. It neither replaces one, nor is replaced. */
  readonly purpose?: Purpose;
  /** Set if the library, the process or the user forbids it. */
  readonly isDontUse?: boolean;
  /** Set if its instances must stay as they are. */
  readonly isDontTouch?: boolean;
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

/** The plane `base + perSlew * slew + perLoad * load`, which a table extrapolates exactly. */
export function plane(base: number, perSlew: number, perLoad: number): Table {
  const axis = Float64Array.of(0, 1);
  const values = Float64Array.of(base, base + perLoad, base + perSlew, base + perSlew + perLoad);
  return { slews: axis, loads: axis, values };
}

/** The same storage, with each of its formulas changed. */
export function mapStorage(
  storage: Storage,
  change: (logic?: Logic) => Logic | undefined,
): Storage {
  const formulas = ['next', 'clock', 'secondClock', 'data', 'clear', 'preset'] as const;
  return { ...storage, ...Object.fromEntries(formulas.map((key) => [key, change(storage[key])])) };
}

/** The bits that a cell stores, and the function of each output over its inputs and those bits. */
export function bankOf({ bank, storage, outputs }: LibraryCell): Bank {
  return bank ?? { bits: storage ? [storage] : [], functions: outputs.map(({ logic }) => logic) };
}

/** Names the power that a cell runs on, with its voltage. Nothing if the library does not tell. */
export function mainSupplyOf({ supplies = [] }: LibraryCell): string | undefined {
  const rails = supplies
    .filter(({ type, rail }) => type === 'primary_power' && rail !== undefined)
    .map(({ rail, voltage }) => [rail, voltage].join(' '))
    .sort();
  return rails.length > 0 ? rails.join() : undefined;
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
