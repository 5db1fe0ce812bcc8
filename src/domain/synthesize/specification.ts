import { NetkilnError } from '../errors.js';
import { type Netlist } from '../netlist/netlist.js';
import { whyNoFunction } from './combinational.js';
import type { Pla } from './pla.js';
import { firstRowOf, inputTables, outputTables, wordsFor, type TruthTable } from './truth-table.js';

const LIMITS = { inputs: 16, outputs: 256 };
const MAX_SIGNALS = 60_000;
/** The words of all of a netlist's truth tables together. */
const MAX_TABLE_WORDS = 2 ** 26;

/** The most nets or nodes that a function of so many inputs may be given or constructed with. */
export const mostSignals = (inputs: number): number =>
  Math.min(MAX_SIGNALS, MAX_TABLE_WORDS / wordsFor(inputs));

/** What a circuit must compute. */
export interface Specification {
  readonly name: string;
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
  /** For each output, the rows where it must be 1 and where 0. In the rest it is free. */
  readonly on: readonly TruthTable[];
  readonly off: readonly TruthTable[];
}

function checkSize(ports: Record<keyof typeof LIMITS, number>): void {
  for (const side of ['inputs', 'outputs'] as const) {
    if (ports[side] <= LIMITS[side]) continue;
    const reason = `the function has ${ports[side]} ${side}, and synthesis takes at most ${LIMITS[side]}`;
    throw new NetkilnError('LIMIT_EXCEEDED', reason);
  }
  if (ports.outputs === 0) throw new NetkilnError('UNSUPPORTED', 'the function has no outputs');
}

/** A row that one cube turns on or off and another frees is not free. */
export function specificationOfPla({
  name,
  inputNames,
  outputNames,
  type,
  cubes,
}: Pla): Specification {
  checkSize({ inputs: inputNames.length, outputs: outputNames.length });
  const words = wordsFor(inputNames.length);
  const inputs = inputTables(inputNames.length);
  const [on, off, free] = ['1', '0', '-'].map(() => outputNames.map(() => new Int32Array(words)));
  const sets: Record<string, TruthTable[] | undefined> = { 1: on, 0: off, '-': free };
  for (const cube of cubes) {
    const rows = rowsOf(cube, inputs, words);
    for (let output = 0; output < outputNames.length; output++) {
      const set = sets[cube[inputs.length + output]]?.[output];
      if (set) for (const [word, bits] of rows) set[word] |= bits;
    }
  }
  /** The set that a type leaves out has all the rows that no cube speaks of. */
  const rest = (given: TruthTable[]): TruthTable[] =>
    given.map((own, output) =>
      own.map((bits, at) => ~bits & (type.includes('d') ? ~free[output][at] : -1)),
    );
  if (!type.includes('r')) return { name, inputNames, outputNames, on, off: rest(on) };
  if (!type.includes('f')) return { name, inputNames, outputNames, on: rest(off), off };
  for (const [output, ones] of on.entries()) {
    const clash = firstRowOf(
      ones.map((bits, at) => bits & off[output][at]),
      inputNames,
    );
    if (clash === undefined) continue;
    throw new NetkilnError(
      'INFEASIBLE',
      `the PLA makes output ${outputNames[output]} both 1 and 0 for ${clash}`,
    );
  }
  return { name, inputNames, outputNames, on, off };
}

/** The words that a cube touches, each with its rows there. A minterm of a large table has one. */
function rowsOf(cube: string, inputs: readonly TruthTable[], words: number): [number, number][] {
  let [bits, fixed, wanted] = [-1, 0, 0];
  for (const [input, [pattern]] of inputs.entries()) {
    if (cube[input] === '-') continue;
    if (input < 5) bits &= cube[input] === '1' ? pattern : ~pattern;
    else
      [fixed, wanted] = [fixed | (1 << (input - 5)), wanted | (Number(cube[input]) << (input - 5))];
  }
  const rows: [number, number][] = [];
  for (let word = 0; word < words; word++) if ((word & fixed) === wanted) rows.push([word, bits]);
  return rows;
}

/** Each output of `dontCares` is 1 where the output of that name is free. */
export function specificationOfNetlist(netlist: Netlist, dontCares?: Netlist): Specification {
  const {
    name,
    inputs: { names: inputNames },
    outputs: { names: outputNames },
  } = netlist;
  const fault = whyNoFunction(netlist) ?? (dontCares && whyNoFunction(dontCares));
  if (fault)
    throw new NetkilnError('UNSUPPORTED', `synthesis takes combinational logic, and ${fault}`);
  checkSize({ inputs: inputNames.length, outputs: outputNames.length });
  const words = wordsFor(inputNames.length);
  const inputs = inputTables(inputNames.length);
  const tablesOf = (own: Netlist): TruthTable[] => {
    const most = mostSignals(inputs.length);
    if (own.netCount > most) {
      const reason = `the netlist has ${own.netCount} nets, and with ${inputs.length} inputs synthesis takes at most ${most}`;
      throw new NetkilnError('LIMIT_EXCEEDED', reason);
    }
    const stranger = own.inputs.names.find((input) => !inputNames.includes(input));
    if (stranger === undefined)
      return outputTables(
        own,
        own.inputs.names.map((input) => inputs[inputNames.indexOf(input)]),
        words,
      );
    throw new NetkilnError(
      'UNSUPPORTED',
      `the don't-care network reads ${stranger}, which is no input`,
    );
  };
  const values = tablesOf(netlist);
  const free = new Map(
    dontCares && tablesOf(dontCares).map((table, at) => [dontCares.outputs.names[at], table]),
  );
  const where = (flip: number): TruthTable[] =>
    values.map((table, output) => {
      const own = free.get(outputNames[output]);
      return table.map((bits, at) => (bits ^ flip) & ~(own?.[at] ?? 0));
    });
  return { name, inputNames, outputNames, on: where(0), off: where(-1) };
}
