import type { Netlist } from '../../domain/netlist/netlist.js';
import { Sketch } from './sketch.js';

/** Signals, least significant first. */
type Word = readonly number[];

/** Adds gates that compute on two unsigned words, and gives the result. */
export type Operator = (sketch: Sketch, a: Word, b: Word) => Word;

/** A ripple-carry adder. The words may differ in width. */
export const adder: Operator = (sketch, a, b) => {
  const sum: number[] = [];
  let carry: number[] = [];
  for (let bit = 0; bit < Math.max(a.length, b.length); bit++) {
    const terms = [...a.slice(bit, bit + 1), ...b.slice(bit, bit + 1), ...carry];
    const [x, y, z] = terms;
    if (terms.length === 1) {
      sum.push(x);
    } else if (terms.length === 2) {
      sum.push(sketch.add('xor', x, y));
      carry = [sketch.add('and', x, y)];
    } else {
      const differ = sketch.add('xor', x, y);
      sum.push(sketch.add('xor', differ, z));
      carry = [sketch.add('nand', sketch.add('nand', x, y), sketch.add('nand', differ, z))];
    }
  }
  return [...sum, ...carry];
};

/** An array multiplier: a row of partial products and an adder for each bit of `b`. */
export const multiplier: Operator = (sketch, a, b) => {
  const settled: number[] = [];
  let upper: Word = [];
  for (const factor of b) {
    const row = adder(
      sketch,
      upper,
      a.map((bit) => sketch.add('and', bit, factor)),
    );
    settled.push(row[0]);
    upper = row.slice(1);
  }
  return [...settled, ...upper];
};

/** One operator alone. Inputs are the bits of `a` then of `b`, least significant first. */
export function generateArithmetic(operator: Operator, width: number): Netlist {
  const sketch = new Sketch();
  const word = (): Word => Array.from({ length: width }, () => sketch.add('input'));
  return sketch.toNetlist(`${operator.name}${width}`, operator(sketch, word(), word()));
}
