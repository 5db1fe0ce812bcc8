import type { Logic } from '../../domain/netlist/logic.js';
import { bitAt, inputTables, tableOfLogic, wordsFor } from '../../domain/synthesize/truth-table.js';

/** A function with a byte for each row: 0, 1 or `FREE`. Its halves are the cofactors of its last input. */
export type Rows = Uint8Array;
export const FREE = 2;

/** A product of literals. Literal `2 * i` is input i, and `2 * i + 1` its complement. */
export type Cube = readonly number[];

export function rowsOfLogic(logic: Logic, inputs: number): Rows {
  const table = tableOfLogic(logic, inputTables(inputs), wordsFor(inputs));
  return new Uint8Array(2 ** inputs).map((_, row) => bitAt(table, row));
}

export const halvesOf = (rows: Rows): [Rows, Rows] => [
  rows.subarray(0, rows.length / 2),
  rows.subarray(rows.length / 2),
];

export function complementOf(rows: Rows): Rows {
  const result = rows.slice();
  for (let row = 0; row < rows.length; row++) if (rows[row] !== FREE) result[row] ^= 1;
  return result;
}

/** An irredundant sum of products (Minato, 1992), and the function that it has. */
export function sumOfProducts(rows: Rows): { cubes: Cube[]; covered: Rows } {
  const covered = new Uint8Array(rows.length);
  if (!rows.includes(1)) return { cubes: [], covered };
  if (!rows.includes(0)) return { cubes: [[]], covered: covered.fill(1) };
  const half = rows.length / 2;
  const [low, high] = halvesOf(rows);
  // A row that the other half forbids needs the literal. The rest can wait for cubes without it.
  const needing = (own: Rows, other: Rows): Rows =>
    own.map((value, row) => (value === 1 && other[row] !== 0 ? FREE : value));
  const negative = sumOfProducts(needing(low, high));
  const positive = sumOfProducts(needing(high, low));
  const rest = sumOfProducts(
    low.map((value, row) => {
      if (value === 0 || high[row] === 0) return 0;
      return (value === 1 && !negative.covered[row]) || (high[row] === 1 && !positive.covered[row])
        ? 1
        : FREE;
    }),
  );
  for (let row = 0; row < half; row++) {
    covered[row] = negative.covered[row] | rest.covered[row];
    covered[half + row] = positive.covered[row] | rest.covered[row];
  }
  const literal = 2 * Math.log2(half);
  const cubes = [
    ...negative.cubes.map((cube) => [...cube, literal + 1]),
    ...positive.cubes.map((cube) => [...cube, literal]),
    ...rest.cubes,
  ];
  return { cubes, covered };
}

/** The sum of products of a function or of its complement, whichever has fewer literals. */
export function shorterSum(rows: Rows): { cubes: Cube[]; inverts: boolean } {
  const [plain, inverse] = [rows, complementOf(rows)].map((own) => sumOfProducts(own).cubes);
  const inverts = inverse.flat().length < plain.flat().length;
  return { cubes: inverts ? inverse : plain, inverts };
}
