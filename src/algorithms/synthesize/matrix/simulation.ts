import { inputTables } from '../../../domain/synthesize/truth-table.js';
import { countOnes } from '../../bits.js';
import { GENES, type Filling, type Matrix } from './matrix.js';

/** The truth table of every signal of a filled matrix. That of signal s starts at `s * words`. */
export class Simulation {
  readonly words: number;
  readonly tables: Int32Array;

  constructor(private readonly matrix: Matrix) {
    const words = (this.words = Math.max(1, 2 ** (matrix.inputs - 5)));
    this.tables = new Int32Array((matrix.first + matrix.cells) * words);
    for (const [input, table] of inputTables(matrix.inputs).entries())
      this.tables.set(table.subarray(0, words), input * words);
    this.tables.fill(-1, (matrix.first - 1) * words, matrix.first * words);
  }

  /** Brings the cells from `from` on up to date; only the flagged ones, if flags are given. */
  update(filling: Filling, from = 0, isActive?: Uint8Array): void {
    const { matrix, tables, words } = this;
    for (let cell = from; cell < matrix.cells; cell++) {
      if (isActive?.[matrix.first + cell] === 0) continue;
      const { truth } = matrix.kinds[filling[GENES * cell]];
      const a = filling[GENES * cell + 1] * words;
      const b = filling[GENES * cell + 2] * words;
      const own = (matrix.first + cell) * words;
      for (let word = 0; word < words; word++) {
        const x = tables[a + word];
        const low = (~x & -(truth & 1)) | (x & -((truth >> 1) & 1));
        const high = (~x & -((truth >> 2) & 1)) | (x & -(truth >> 3));
        tables[own + word] = (low & ~tables[b + word]) | (high & tables[b + word]);
      }
    }
  }

  /** In one word, the rows in which a signal would be wrong as an output. */
  wrongRows(signal: number, output: number, word: number): number {
    const { on, off } = this.matrix.instance.specification;
    const bits = this.tables[signal * this.words + word];
    return (~bits & on[output][word]) | (bits & off[output][word]);
  }

  errorsAs(signal: number, output: number): number {
    let errors = 0;
    for (let word = 0; word < this.words; word++)
      errors += countOnes(this.wrongRows(signal, output, word));
    return errors;
  }

  errors(filling: Filling): number {
    const { cells, outputs } = this.matrix;
    let errors = 0;
    for (let output = 0; output < outputs; output++)
      errors += this.errorsAs(filling[GENES * cells + output], output);
    return errors;
  }
}
