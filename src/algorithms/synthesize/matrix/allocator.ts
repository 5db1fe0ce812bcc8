import { countOnes } from '../../bits.js';
import type { Random } from '../../random.js';
import { GENES, type Filling, type Matrix } from './matrix.js';
import { Simulation } from './simulation.js';

/** The signals among whose pairs a gate is chosen. */
const CANDIDATES = 24;
/** The chance that a spare cell aims at an output, where it would otherwise become a random gate. */
const CHANCE_OF_AIMING = 0.1;
/** The chance that a signal is drawn among those in use. */
const CHANCE_OF_ACTIVE = 0.5;
/** The chance that a cell of a correct circuit is rebuilt only from what the circuit has. */
const CHANCE_OF_THRIFT = 0.7;
/** The chance that a correct circuit may get dearer, which leads out of local optima. */
const CHANCE_OF_DRIFT = 0.1;
const MAX_DRAWS = 50;

/** Gives selected cells the gates that serve the outputs best, and never makes more rows wrong. */
export class Allocator {
  private readonly simulation: Simulation;
  private readonly flipped: Simulation;
  private readonly isActive: Uint8Array;
  /** The rows in which the cell in hand should be 1, and 0. */
  private readonly wantsOne: Int32Array;
  private readonly wantsZero: Int32Array;
  private filling: Filling = new Int32Array();

  /** `costOf` is asked only about correct fillings. */
  constructor(
    private readonly matrix: Matrix,
    private readonly random: Random,
    private readonly costOf: (filling: Filling) => number,
  ) {
    this.simulation = new Simulation(matrix);
    this.flipped = new Simulation(matrix);
    this.isActive = new Uint8Array(matrix.first + matrix.cells);
    this.wantsOne = new Int32Array(this.simulation.words);
    this.wantsZero = new Int32Array(this.simulation.words);
  }

  /** Changes `filling` in place. */
  allocate(filling: Filling, cells: Int32Array, shouldStop: () => boolean): void {
    const { matrix, simulation, isActive } = this;
    this.filling = filling;
    simulation.update(filling);
    for (let signal = 0; signal < matrix.first; signal++) this.offer(signal);
    matrix.markActive(filling, isActive);
    for (const cell of cells) {
      if (shouldStop()) return;
      if (isActive[matrix.first + cell]) this.improve(this.shifted(cell));
      else this.renew(cell);
    }
  }

  /** A cell that no output needs is raw material for those that do. */
  private renew(cell: number): void {
    const { matrix, filling, random } = this;
    filling.set([random.int(matrix.kinds.length), this.draw(cell), this.draw(cell)], GENES * cell);
    if (random.float() < CHANCE_OF_AIMING) {
      const { on, off } = matrix.instance.specification;
      const output = random.int(matrix.outputs);
      const tap = filling[GENES * matrix.cells + output];
      if (matrix.columnOf(tap) < matrix.columnOf(matrix.first + cell) && tap >= matrix.first)
        filling[GENES * cell + 1] = tap;
      this.fit(cell, on[output], off[output], false);
    }
    this.simulation.update(filling, cell);
    this.offer(matrix.first + cell);
  }

  /** Makes a signal the source of each output that it suits better than the present one. */
  private offer(signal: number): void {
    const { matrix, filling, simulation } = this;
    for (let output = 0; output < matrix.outputs; output++) {
      const gene = GENES * matrix.cells + output;
      if (simulation.errorsAs(signal, output) >= simulation.errorsAs(filling[gene], output))
        continue;
      filling[gene] = signal;
      matrix.markActive(filling, this.isActive);
    }
  }

  private improve(cell: number): void {
    const { filling, simulation } = this;
    const before = filling.slice(GENES * cell, GENES * (cell + 1));
    const errors = simulation.errors(filling);
    const isFree = errors > 0 || this.random.float() < CHANCE_OF_DRIFT;
    const cost = isFree ? Infinity : this.costOf(filling);
    this.findWants(cell);
    this.fit(
      cell,
      this.wantsOne,
      this.wantsZero,
      errors === 0 && this.random.float() < CHANCE_OF_THRIFT,
    );
    simulation.update(filling, cell);
    if (simulation.errors(filling) <= errors && (isFree || this.costOf(filling) <= cost)) {
      this.matrix.markActive(filling, this.isActive);
    } else {
      filling.set(before, GENES * cell);
      simulation.update(filling, cell);
    }
  }

  /** Inverts a cell: it should keep its value where that breaks an output, and change it where that only mends. */
  private findWants(cell: number): void {
    const { matrix, filling, simulation, flipped } = this;
    const { words, tables } = simulation;
    const own = (matrix.first + cell) * words;
    flipped.tables.set(tables);
    for (let word = 0; word < words; word++) flipped.tables[own + word] = ~tables[own + word];
    flipped.update(filling, cell + 1, this.isActive);
    for (let word = 0; word < words; word++) {
      let [broken, mended] = [0, 0];
      for (let output = 0; output < matrix.outputs; output++) {
        const tap = filling[GENES * matrix.cells + output];
        const now = simulation.wrongRows(tap, output, word);
        const then = flipped.wrongRows(tap, output, word);
        broken |= then & ~now;
        mended |= now & ~then;
      }
      const wanted = tables[own + word] ^ (mended & ~broken);
      this.wantsOne[word] = wanted & (broken | mended);
      this.wantsZero[word] = ~wanted & (broken | mended);
    }
  }

  /**
   * Tries every kind on every pair of some signals, the cell's own among them. Ties fall at random,
   * but if `isThrifty` the signals are in use already and a wire goes before a gate.
   */
  private fit(cell: number, wantsOne: Int32Array, wantsZero: Int32Array, isThrifty: boolean): void {
    const { matrix, filling, random } = this;
    const { words, tables } = this.simulation;
    /** What is gained by being 1 where both signals are. */
    const gainOf = (a: number, b: number): number => {
      let gain = 0;
      for (let word = 0; word < words; word++) {
        const both = tables[a * words + word] & tables[b * words + word];
        gain += countOnes(both & wantsOne[word]) - countOnes(both & wantsZero[word]);
      }
      return gain;
    };
    const drawn = Array.from({ length: CANDIDATES }, () => this.draw(cell, isThrifty));
    const signals = [...new Set([filling[GENES * cell + 1], filling[GENES * cell + 2], ...drawn])];
    const alone = signals.map((signal) => gainOf(signal, signal));
    const everywhere = gainOf(matrix.first - 1, matrix.first - 1);
    let [most, ties] = [-Infinity, 0];
    for (let i = 0; i < signals.length; i++) {
      for (let j = 0; j < signals.length; j++) {
        const both = gainOf(signals[i], signals[j]);
        const neither = everywhere - alone[i] - alone[j] + both;
        for (let kind = 0; kind < matrix.kinds.length; kind++) {
          const { truth, fanIn, type } = matrix.kinds[kind];
          if (fanIn === 1 && i !== j) continue;
          const gain =
            (truth & 1) * neither +
            ((truth >> 1) & 1) * (alone[i] - both) +
            ((truth >> 2) & 1) * (alone[j] - both) +
            (truth >> 3) * both +
            (isThrifty && type === undefined ? 0.5 : 0);
          if (gain < most) continue;
          ties = gain > most ? 1 : ties + 1;
          most = gain;
          if (random.int(ties) === 0) filling.set([kind, signals[i], signals[j]], GENES * cell);
        }
      }
    }
  }

  /** Moves a cell to a spare place between its sources and its readers, which makes room for new gates. */
  private shifted(cell: number): number {
    const { matrix, filling, isActive, random } = this;
    const signal = matrix.first + cell;
    const readers: number[] = [];
    for (let gene = GENES * (cell + 1); gene < filling.length; gene++) {
      const reader = matrix.first + Math.floor(gene / GENES);
      const reads = gene >= GENES * matrix.cells || (gene % GENES > 0 && isActive[reader]);
      if (reads && filling[gene] === signal) readers.push(gene);
    }
    const from =
      1 +
      Math.max(
        matrix.columnOf(filling[GENES * cell + 1]),
        matrix.columnOf(filling[GENES * cell + 2]),
      );
    const to = Math.min(
      matrix.columns,
      matrix.columnOf(matrix.first + Math.floor(readers[0] / GENES)),
    );
    const place = matrix.rows * from + random.int(matrix.rows * (to - from));
    if (isActive[matrix.first + place]) return cell;
    filling.copyWithin(GENES * place, GENES * cell, GENES * (cell + 1));
    for (const gene of readers) filling[gene] = matrix.first + place;
    matrix.markActive(filling, isActive);
    this.simulation.update(filling, Math.min(cell, place));
    return place;
  }

  private draw(cell: number, isThrifty = false): number {
    const { matrix, random, isActive } = this;
    let signal = matrix.sourceFor(cell, random);
    const draws = isThrifty || random.float() < CHANCE_OF_ACTIVE ? MAX_DRAWS : 0;
    for (let done = 0; done < draws && signal >= matrix.first && !isActive[signal]; done++)
      signal = matrix.sourceFor(cell, random);
    return signal;
  }
}
