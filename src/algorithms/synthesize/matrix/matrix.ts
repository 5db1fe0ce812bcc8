import { NetkilnError } from '../../../domain/errors.js';
import type { Mapping, Gate } from '../../../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../../../domain/synthesize/instance.js';
import type { Random } from '../../random.js';
import type { Family } from '../families.js';

/**
 * A filled matrix: for each cell its kind and the two signals that it reads, then the signal of each
 * output. Signals are the inputs, the constants 0 and 1, and then the cells, column by column.
 */
export type Filling = Int32Array;
export const GENES = 3;

/** What a cell can be. Bit `a + 2 * b` of `truth` is its value. A wire has no type. */
export interface Kind {
  readonly truth: number;
  readonly fanIn: number;
  readonly type?: number;
}

const WIRE: Kind = { truth: 0b1010, fanIn: 1 };

/** Columns of two-input gates and wires, each fed by the inputs and earlier columns. */
export class Matrix {
  readonly kinds: readonly Kind[];
  readonly inputs: number;
  readonly outputs: number;
  readonly cells: number;
  /** The signal of cell 0. */
  readonly first: number;

  constructor(
    readonly instance: SynthesisInstance,
    families: readonly Family[],
    readonly rows: number,
    readonly columns: number,
  ) {
    this.inputs = instance.specification.inputNames.length;
    this.outputs = instance.specification.outputNames.length;
    this.cells = rows * columns;
    this.first = this.inputs + 2;
    const gates = families
      .filter(({ fanIn, functions }) => fanIn > 0 && functions.length === 1)
      .map(({ types, fanIn, functions: [values] }): Kind => ({
        truth: [0, 1, 2, 3].reduce((truth, row) => truth | (values[row % values.length] << row), 0),
        fanIn,
        type: types[0],
      }));
    this.kinds = [WIRE, ...gates.filter(({ truth }) => truth !== WIRE.truth)];
  }

  /** -1 for an input or a constant. */
  columnOf(signal: number): number {
    return signal < this.first ? -1 : Math.floor((signal - this.first) / this.rows);
  }

  /** Any signal that a cell may read. */
  sourceFor(cell: number, random: Random): number {
    const drawn = random.int(this.inputs + this.rows * this.columnOf(this.first + cell));
    return drawn < this.inputs ? drawn : drawn + 2;
  }

  scramble(filling: Filling, cell: number, random: Random): void {
    const genes = [
      random.int(this.kinds.length),
      this.sourceFor(cell, random),
      this.sourceFor(cell, random),
    ];
    filling.set(genes, GENES * cell);
  }

  randomFilling(random: Random): Filling {
    const filling = new Int32Array(GENES * this.cells + this.outputs);
    for (let cell = 0; cell < this.cells; cell++) this.scramble(filling, cell, random);
    return filling;
  }

  /** Flags the signals that an output needs. */
  markActive(
    filling: Filling,
    isActive: Uint8Array = new Uint8Array(this.first + this.cells),
  ): Uint8Array {
    isActive.fill(0);
    for (let gene = GENES * this.cells; gene < filling.length; gene++) isActive[filling[gene]] = 1;
    for (let cell = this.cells - 1; cell >= 0; cell--) {
      if (!isActive[this.first + cell]) continue;
      const { fanIn } = this.kinds[filling[GENES * cell]];
      for (let pin = 1; pin <= fanIn; pin++) isActive[filling[GENES * cell + pin]] = 1;
    }
    return isActive;
  }

  mappingOf(filling: Filling): Mapping {
    const isActive = this.markActive(filling);
    const gates: Gate[] = [];
    const signalOf = Int32Array.from(isActive.keys());
    for (let signal = this.inputs; signal < isActive.length; signal++) {
      if (!isActive[signal]) continue;
      const at = GENES * (signal - this.first);
      const { type, fanIn } =
        at < 0
          ? { type: this.instance.library.ties[signal - this.inputs], fanIn: 0 }
          : this.kinds[filling[at]];
      const inputs = Array.from({ length: fanIn }, (_, pin) => signalOf[filling[at + 1 + pin]]);
      signalOf[signal] =
        type === undefined ? inputs[0] : this.inputs + gates.push({ type, inputs }) - 1;
    }
    return {
      gates,
      outputs: Array.from(filling.subarray(GENES * this.cells), (signal) => signalOf[signal]),
    };
  }

  /** A mapping of this matrix's kinds, each gate in the first column that can take it. */
  fillingOf({ gates, outputs }: Mapping, random: Random): Filling {
    const filling = this.randomFilling(random);
    const used = new Int32Array(this.columns);
    const signals = Array.from({ length: this.inputs }, (_, input) => input);
    for (const { type, inputs } of gates) {
      const sources = inputs.map((input) => signals[input]);
      if (sources.length === 0) {
        signals.push(this.inputs + this.instance.library.ties.indexOf(type));
        continue;
      }
      const after = Math.max(...sources.map((source) => this.columnOf(source)));
      const column = used.findIndex((count, own) => own > after && count < this.rows);
      if (column < 0)
        throw new NetkilnError(
          'BAD_USER_INPUT',
          `the start does not fit in ${this.rows} rows and ${this.columns} columns`,
        );
      const cell = column * this.rows + used[column]++;
      filling.set(
        [
          Math.max(
            0,
            this.kinds.findIndex((kind) => kind.type === type),
          ),
          ...sources,
        ],
        GENES * cell,
      );
      signals.push(this.first + cell);
    }
    filling.set(
      outputs.map((output) => signals[output]),
      GENES * this.cells,
    );
    return filling;
  }
}
