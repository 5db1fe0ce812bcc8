import { foldLogic, type Logic } from '../netlist/logic.js';
import { inputNets, outputNets, typeOf, type Netlist } from '../netlist/netlist.js';

/**
 * A function's value in every row: row r is bit `r % 32` of word `r >> 5`, and input i is bit i of
 * r. A table has a multiple of four words, so that of a small function repeats its rows.
 */
export type TruthTable = Int32Array;

export const wordsFor = (inputs: number): number => Math.max(4, 2 ** (inputs - 5));

export const bitAt = (table: TruthTable, row: number): number => (table[row >> 5] >>> row) & 1;

export function tableOf(words: number, valueAt: (row: number) => number): TruthTable {
  const table = new Int32Array(words);
  for (let row = 0; row < 32 * words; row++) table[row >> 5] |= valueAt(row) << row;
  return table;
}

export function inputTables(inputs: number): TruthTable[] {
  return Array.from({ length: inputs }, (_, input) =>
    tableOf(wordsFor(inputs), (row) => (row >> input) & 1),
  );
}

export function tableOfLogic(
  logic: Logic,
  inputs: readonly TruthTable[],
  words: number,
): TruthTable {
  return foldLogic<TruthTable>(logic, {
    variable: (index) => inputs[index],
    not: (table) => table.map((word) => ~word),
    combine(op, tables) {
      const result = new Int32Array(words).fill(op === 'and' ? -1 : 0);
      for (const table of tables) {
        for (let at = 0; at < words; at++) {
          if (op === 'and') result[at] &= table[at];
          else if (op === 'or') result[at] |= table[at];
          else result[at] ^= table[at];
        }
      }
      return result;
    },
  });
}

/** The table of each output of a combinational netlist. What has no known function reads 0. */
export function outputTables(
  netlist: Netlist,
  inputs: readonly TruthTable[],
  words: number,
): TruthTable[] {
  const tables = new Array<TruthTable>(netlist.netCount).fill(new Int32Array(words));
  for (const [port, net] of netlist.inputs.nets.entries()) tables[net] = inputs[port];
  for (const cell of netlist.order) {
    const operands = Array.from(inputNets(netlist, cell), (net) => tables[net]);
    for (const [pin, net] of outputNets(netlist, cell).entries()) {
      const { logic } = typeOf(netlist, cell).outputs[pin];
      if (logic) tables[net] = tableOfLogic(logic, operands, words);
    }
  }
  return Array.from(netlist.outputs.nets, (net) => tables[net]);
}

/** The first row in which a table is 1, as `a=0 b=1`. */
export function firstRowOf(table: TruthTable, inputNames: readonly string[]): string | undefined {
  const word = table.findIndex((bits) => bits !== 0);
  if (word < 0) return undefined;
  const row = 32 * word + 31 - Math.clz32(table[word] & -table[word]);
  return inputNames.map((name, input) => `${name}=${(row >> input) & 1}`).join(' ');
}
