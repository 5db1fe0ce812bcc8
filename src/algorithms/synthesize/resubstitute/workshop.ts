import type { SynthesisInstance } from '../../../domain/synthesize/instance.js';
import {
  bitAt,
  inputTables,
  tableOf,
  wordsFor,
  type TruthTable,
} from '../../../domain/synthesize/truth-table.js';
import { Random } from '../../random.js';
import type { Mapper } from '../construct/mapper.js';
import type { Family } from '../families.js';
import { programsOf, type Program } from '../program.js';
import { patternsOf, type Pattern } from './patterns.js';

/**
 * What every network of one run shares: the cells, ready to simulate and to fit, and the function.
 * Its rows are shuffled, so that the first word of two tables mostly tells whether they differ.
 */
export class Workshop {
  readonly inputs: number;
  readonly outputs: number;
  readonly words: number;
  readonly inputTables: readonly TruthTable[];
  /** For each output, the rows in which it is not free. */
  readonly care: readonly TruthTable[];
  /** These four are by type. */
  readonly fanIn: Int32Array;
  readonly area: Float64Array;
  readonly programs: Program[][] = [];
  readonly familyOf: Family[] = [];
  /** Those of each family, smallest first. */
  readonly patterns: readonly (readonly Pattern[])[];
  /** About the area of one plain gate. */
  readonly gateArea: number;
  /** Set if the library has no inverter, so that one must be made by joining pins. */
  readonly joinsPins: boolean;

  constructor({ specification, library }: SynthesisInstance, mapper: Mapper, multiOutput: boolean) {
    const { inputNames, on, off } = specification;
    this.inputs = inputNames.length;
    this.outputs = on.length;
    const words = (this.words = wordsFor(this.inputs));
    const order = new Random(0).permutation(32 * words);
    const shuffled = (table: TruthTable): TruthTable =>
      tableOf(words, (row) => bitAt(table, order[row]));
    this.inputTables = inputTables(this.inputs).map(shuffled);
    this.care = on.map((ones, output) => shuffled(ones.map((bits, at) => bits | off[output][at])));

    this.fanIn = Int32Array.from(library.cells, ({ inputs }) => inputs.length);
    this.area = Float64Array.from(library.cells, ({ area }) => area);
    for (const family of mapper.families) {
      const programs = programsOf(library.cells[family.types[0]]);
      for (const type of family.types)
        [this.programs[type], this.familyOf[type]] = [programs, family];
    }
    this.patterns = mapper.families
      .filter(({ fanIn, functions }) => fanIn > 0 && (multiOutput || functions.length === 1))
      .map(patternsOf);
    this.gateArea = mapper.gateArea;
    this.joinsPins = !mapper.families.some(
      ({ fanIn, functions }) => fanIn === 1 && functions[0][0] === 1,
    );
  }

  /** What the time of a move grows with. */
  workOfMove(gates: number): number {
    return gates * Math.sqrt(this.words);
  }
}
