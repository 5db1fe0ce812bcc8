import { combine, not, variable, type Logic } from '../../domain/netlist/logic.js';

/** As in ABC. */
export const MAX_LUT_INPUTS = 15;

/** A sum of cubes, each with `0`, `1` or `-` for every input. */
export function sumOfProducts(cubes: readonly string[]): Logic {
  const literals = Array.from(cubes.at(0) ?? '', (_, input) => [
    not(variable(input)),
    variable(input),
  ]);
  const products = cubes.map((cube) =>
    combine(
      'and',
      literals.flatMap((pair, input) => (cube[input] === '-' ? [] : pair[Number(cube[input])])),
    ),
  );
  return combine('or', products);
}

/**
 * The function whose value in row r is `rows[r]`, `0` or `1`, where input 0 is the lowest bit of r.
 * It is the shorter of a sum of products and the inverse of one.
 */
export function logicOfRows(rows: string): Logic {
  const [off, on] = ['0', '1'].map((value) => cubesOf(rows, value));
  return off.length > 0 && off.length < on.length ? not(sumOfProducts(off)) : sumOfProducts(on);
}

/** Shannon's expansion by the last input. A cube that both halves have does not depend on it. */
function cubesOf(rows: string, value: string): string[] {
  if (!rows.includes(value)) return [];
  if (rows === value.repeat(rows.length)) return ['-'.repeat(Math.log2(rows.length))];
  const [low, high] = [rows.slice(0, rows.length / 2), rows.slice(rows.length / 2)].map(
    (half) => new Set(cubesOf(half, value)),
  );
  return [
    ...Array.from(low, (cube) => cube + (high.has(cube) ? '-' : '0')),
    ...[...high].filter((cube) => !low.has(cube)).map((cube) => `${cube}1`),
  ];
}
