import {
  plane,
  type GateKind,
  type InputPin,
  type LibraryCell,
  type TimingArc,
} from './library.js';
import { combine, foldLogic, not, variable, type Connective, type Logic } from './logic.js';

// A process of about 0.25 micrometres, after Sutherland, Sproull and Harris, "Logical Effort", 1999.
/** The delay of an ideal inverter that drives its twin, in ns. */
const TAU = 0.018;
/** The input capacitance of an inverter, in pF. */
const UNIT_CAPACITANCE = 0.004;
const AREA_PER_TRANSISTOR = 6;
/** The share of the input's slew that adds to the delay. */
const SLEW_TO_DELAY = 0.15;
/** Output slew over the delay of the last stage. */
const DELAY_TO_SLEW = 1.5;
/** An inner stage that drives the output inverter costs its parasitic delay and this much more. */
const INNER_STAGE_EFFORT = 1;
const STORAGE = {
  flipFlopTransistors: 24,
  latchTransistors: 12,
  controlTransistors: 4,
  parasitic: 8,
  setup: 4 * TAU,
};

/** What a bipolar output stage does to a gate. It pays above a load of about two inverters. */
const BICMOS = { drive: 5, parasitic: 2, capacitance: 1.25, transistors: 6 };
/** Ends the name of a BiCMOS cell, and of the Verilog module that stands for it. */
export const BICMOS_SUFFIX = '_BICMOS';

interface Model {
  readonly transistors: number;
  /** Input capacitance, in inverter inputs. */
  readonly effort: number;
  /** Delay without load, in units of TAU. */
  readonly parasitic: number;
}

const nand = (n: number): Model => ({ transistors: 2 * n, effort: (n + 2) / 3, parasitic: n });
const nor = (n: number): Model => ({ transistors: 2 * n, effort: (2 * n + 1) / 3, parasitic: n });
const parity = (n: number): Model => ({
  transistors: 10 * Math.max(n - 1, 1),
  effort: 4,
  parasitic: 4 * Math.max(Math.ceil(Math.log2(n)), 1),
});
const buffered = ({ transistors, effort, parasitic }: Model): Model => ({
  transistors: transistors + 2,
  effort,
  parasitic: parasitic + INNER_STAGE_EFFORT + 1,
});

const GATES: Record<GateKind, { op: Connective; inverts: boolean; model: (n: number) => Model }> = {
  and: { op: 'and', inverts: false, model: (n) => buffered(nand(n)) },
  nand: { op: 'and', inverts: true, model: nand },
  or: { op: 'or', inverts: false, model: (n) => buffered(nor(n)) },
  nor: { op: 'or', inverts: true, model: nor },
  xor: { op: 'xor', inverts: false, model: parity },
  xnor: { op: 'xor', inverts: true, model: parity },
  buf: { op: 'and', inverts: false, model: (n) => buffered(nand(n)) },
  not: { op: 'and', inverts: true, model: nand },
};

function arcTables(parasitic: number, drive = 1): Pick<TimingArc, 'delay' | 'slew'> {
  const resistance = TAU / UNIT_CAPACITANCE / drive;
  const delay = plane(TAU * parasitic, SLEW_TO_DELAY, resistance);
  const slew = plane(DELAY_TO_SLEW * TAU, 0, DELAY_TO_SLEW * resistance);
  return { delay: [delay, delay], slew: [slew, slew] };
}

function inputPin(name: string, effort: number, isClock = false): InputPin {
  return { name, capacitance: [effort * UNIT_CAPACITANCE, effort * UNIT_CAPACITANCE], isClock };
}

function combinational(
  name: string,
  logic: Logic,
  senses: readonly TimingArc['sense'][],
  model: Model,
): LibraryCell {
  const tables = arcTables(model.parasitic);
  return {
    name,
    area: model.transistors * AREA_PER_TRANSISTOR,
    inputs: senses.map((_, input) => inputPin(`A${input + 1}`, model.effort)),
    outputs: [{ name: 'Y', logic }],
    arcs: senses.map((sense, input) => ({ input, output: 0, sense, ...tables })),
  };
}

export function gateLogic(kind: GateKind, fanIn: number): Logic {
  const plain = combine(
    GATES[kind].op,
    Array.from({ length: fanIn }, (_, at) => variable(at)),
  );
  return GATES[kind].inverts ? not(plain) : plain;
}

export function genericGate(kind: GateKind, fanIn: number): LibraryCell {
  const { op, inverts, model } = GATES[kind];
  const unate = inverts ? 'negative' : 'positive';
  const senses = new Array<TimingArc['sense']>(fanIn).fill(op === 'xor' ? 'either' : unate);
  const name = kind.toUpperCase() + (kind === 'buf' || kind === 'not' ? '' : String(fanIn));
  return { ...combinational(name, gateLogic(kind, fanIn), senses, model(fanIn)), generic: kind };
}

/** Any function as one buffered complex gate. With no inputs it is a tie, which takes no area. */
export function genericLogic(name: string, logic: Logic, fanIn: number): LibraryCell {
  const literals = foldLogic<number>(logic, {
    variable: () => 1,
    not: (count) => count,
    combine: (_, counts) => counts.reduce((sum, count) => sum + count, 0),
  });
  const parasitic = 2 * Math.log2(literals + 1);
  const model = buffered({ transistors: 2 * literals, effort: 2, parasitic });
  const cell = combinational(name, logic, sensesOf(logic, fanIn), model);
  return { ...cell, area: fanIn === 0 ? 0 : cell.area, generic: 'logic' };
}

export function genericTie(isHigh: boolean): LibraryCell {
  return genericLogic(isHigh ? 'TIE1' : 'TIE0', combine(isHigh ? 'and' : 'or', []), 0);
}

/** Drives A1 on to Y while A2 is high. */
export function genericThreeState(): LibraryCell {
  const model = buffered({ ...nand(2), transistors: 6 });
  return {
    ...combinational('TBUF', variable(0), ['positive', 'either'], model),
    outputs: [{ name: 'Y', logic: variable(0), threeState: not(variable(1)) }],
    generic: 'three-state',
    restriction: 'three-state',
  };
}

/** Joins the drivers of one net. It has no area, load or delay, and passes their slew on. */
export function genericWire(fanIn: number): LibraryCell {
  const [delay, slew] = [plane(0, 0, 0), plane(0, 1, 0)];
  const gate = genericGate('or', fanIn);
  return {
    ...gate,
    name: `WIRE${fanIn}`,
    area: 0,
    inputs: gate.inputs.map(({ name }) => inputPin(name, 0)),
    arcs: gate.arcs.map((arc) => ({ ...arc, delay: [delay, delay], slew: [slew, slew] })),
    generic: 'wire',
    restriction: 'dont-use',
  };
}

/** A built-in gate with a bipolar output stage: slower without load, and far stronger. */
export function bicmosOf(cell: LibraryCell): LibraryCell {
  const unloaded = cell.arcs.at(0)?.delay[0]?.values[0] ?? 0;
  const tables = arcTables(unloaded / TAU + BICMOS.parasitic, BICMOS.drive);
  return {
    ...cell,
    name: cell.name + BICMOS_SUFFIX,
    isBicmos: true,
    area: cell.area + BICMOS.transistors * AREA_PER_TRANSISTOR,
    inputs: cell.inputs.map(({ name, capacitance }) =>
      inputPin(name, (BICMOS.capacitance * capacitance[0]) / UNIT_CAPACITANCE),
    ),
    arcs: cell.arcs.map((arc) => ({ ...arc, ...tables })),
  };
}

/** Whether `bicmosOf` applies: to a built-in CMOS gate that is no tie. */
export function hasBicmosForm(cell: LibraryCell): boolean {
  const { generic, storage, restriction, isBicmos, inputs } = cell;
  return generic !== undefined && !storage && !restriction && !isBicmos && inputs.length > 0;
}

/** An input is unate if the formula holds it in one polarity only. */
function sensesOf(logic: Logic, fanIn: number): TimingArc['sense'][] {
  const seen = new Array<TimingArc['sense'] | undefined>(fanIn).fill(undefined);
  const visit = (term: Logic, sign: number): void => {
    if (term.op === 'variable') {
      const sense = (['negative', 'either', 'positive'] as const)[sign + 1];
      seen[term.index] = (seen[term.index] ?? sense) === sense ? sense : 'either';
    } else if (term.op === 'not') visit(term.operand, -sign);
    else for (const operand of term.operands) visit(operand, term.op === 'xor' ? 0 : sign);
  };
  visit(logic, 1);
  return seen.map((sense) => sense ?? 'either');
}

/** What makes a storage cell load: the implied clock, an edge of its own clock, or a level. */
export type Trigger = 'implied' | 'rising' | 'falling' | Level;
export type Level = 'high' | 'low';

/** The levels at which a storage cell's asynchronous pins act, if it has them. Clear wins. */
export interface Controls {
  readonly clear?: Level;
  readonly preset?: Level;
}

/** Pins are D, then CK unless the clock is implied, then R and S as `controls` has them, then Q. */
export function genericStorage(trigger: Trigger, controls: Controls = {}): LibraryCell {
  const isLatch = trigger === 'high' || trigger === 'low';
  const setup = plane(STORAGE.setup, 0, 0);
  const inputs: InputPin[] = [{ ...inputPin('D', 1), setup: [setup, setup] }];
  const nameParts = [isLatch ? 'LATCH' : 'DFF'];
  const pin = (name: string, acts: Trigger | undefined, label: string): Logic | undefined => {
    if (acts === undefined || acts === 'implied') return undefined;
    nameParts.push(label + acts.toUpperCase());
    const own = variable(inputs.push(inputPin(name, 1, name === 'CK')) - 1);
    return acts === 'rising' || acts === 'high' ? own : not(own);
  };
  const clock = pin('CK', trigger, '');
  const clear = pin('R', controls.clear, 'CLEAR_');
  const preset = pin('S', controls.preset, 'PRESET_');
  const data = variable(0);
  const set = combine('or', preset ? [data, preset] : [data]);
  const next = combine('and', clear ? [set, not(clear)] : [set]);
  const transistors =
    (isLatch ? STORAGE.latchTransistors : STORAGE.flipFlopTransistors) +
    STORAGE.controlTransistors * [clear, preset].filter(Boolean).length;
  return {
    name: nameParts.join('_'),
    area: transistors * AREA_PER_TRANSISTOR,
    inputs,
    outputs: [{ name: 'Q', logic: variable(inputs.length) }],
    arcs: [{ input: 0, output: 0, sense: 'clocked', ...arcTables(STORAGE.parasitic) }],
    storage: { kind: isLatch ? 'latch' : 'flip-flop', next, clock, data, clear, preset },
    generic: 'storage',
  };
}

/** The controls that `genericStorage` made a cell from. */
export function controlsOf({ storage }: LibraryCell): Controls {
  const levelOf = (logic?: Logic): Level | undefined =>
    logic && (logic.op === 'not' ? 'low' : 'high');
  return { clear: levelOf(storage?.clear), preset: levelOf(storage?.preset) };
}

/** The trigger that `genericStorage` made a cell from. */
export function triggerOf({ storage }: LibraryCell): Trigger {
  if (!storage?.clock) return 'implied';
  const inverted = storage.clock.op === 'not';
  if (storage.kind === 'latch') return inverted ? 'low' : 'high';
  return inverted ? 'falling' : 'rising';
}
