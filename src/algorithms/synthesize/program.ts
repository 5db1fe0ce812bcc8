import type { LibraryCell } from '../../domain/netlist/library.js';
import { rowsOfLogic, shorterSum, type Cube } from './rows.js';

/** A sum of products for simulation: -1 to invert it or else 0, then each cube's literals and `END`. */
export type Program = Int32Array;
const END = -1;

export function programOf(cubes: readonly Cube[], inverts = false): Program {
  return Int32Array.from([inverts ? -1 : 0, ...cubes.flatMap((cube) => [...cube, END])]);
}

/** One for each output of a combinational cell. */
export function programsOf({ inputs, outputs }: LibraryCell): Program[] {
  return outputs.map(({ logic }) => {
    if (!logic) return programOf([]);
    const { cubes, inverts } = shorterSum(rowsOfLogic(logic, inputs.length));
    return programOf(cubes, inverts);
  });
}

/**
 * Computes the truth table that starts at `memory[result]` from those that start at `operands`.
 * `words` is a multiple of four, which are done together.
 */
export function simulate(
  program: Program,
  memory: Int32Array,
  operands: Int32Array,
  result: number,
  words: number,
): void {
  const inversion = program[0];
  for (let word = 0; word < words; word += 4) {
    let sum0 = 0,
      sum1 = 0,
      sum2 = 0,
      sum3 = 0;
    for (let at = 1; at < program.length; at++) {
      let product0 = -1,
        product1 = -1,
        product2 = -1,
        product3 = -1;
      for (let literal = program[at]; literal !== END; literal = program[++at]) {
        const from = operands[literal >> 1] + word;
        const flip = -(literal & 1);
        product0 &= memory[from] ^ flip;
        product1 &= memory[from + 1] ^ flip;
        product2 &= memory[from + 2] ^ flip;
        product3 &= memory[from + 3] ^ flip;
      }
      sum0 |= product0;
      sum1 |= product1;
      sum2 |= product2;
      sum3 |= product3;
    }
    memory[result + word] = sum0 ^ inversion;
    memory[result + word + 1] = sum1 ^ inversion;
    memory[result + word + 2] = sum2 ^ inversion;
    memory[result + word + 3] = sum3 ^ inversion;
  }
}
