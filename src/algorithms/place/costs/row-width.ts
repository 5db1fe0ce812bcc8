import { Floor } from '../../../domain/place/floor.js';
import type { Displacement } from '../../../domain/place/instance.js';
import type { Layout } from '../../../domain/place/layout.js';
import type { Placement } from '../../../domain/place/placement.js';
import type { Term } from '../../search/objective.js';
import { standardCells } from '../rows/seating.js';
import { Journal } from './journal.js';

/** What a `row-width` term without a limit is steered towards. */
const USUAL_LIMIT = 1.1;

/**
 * How many times the mean the objective lets a row hold; Infinity if it does not care. With several
 * rows at the maximum no single move lowers the cost, so placers keep to this from the start.
 */
export function rowWidthLimit(terms: readonly Term[]): number {
  const term = terms.find(({ id }) => id === 'row-width');
  if (!term) return Infinity;
  return term.limit < Infinity ? term.limit : USUAL_LIMIT;
}

/** The width of the standard cells in the fullest row, over the mean of all rows. */
export class RowWidth {
  private readonly floor: Floor;
  private readonly mean: number;
  /** What each cell adds to its row: its width if it is a standard cell, and else 0. */
  private readonly share: Float64Array;
  private readonly levelOf: Journal;
  private readonly load: Journal;

  constructor(layout: Layout) {
    const floor = (this.floor = new Floor(layout));
    const cells = standardCells(layout, floor);
    this.mean = cells.reduce((sum, cell) => sum + layout.width[cell], 0) / floor.levels.length || 1;
    this.share = new Float64Array(layout.cellCount);
    for (const cell of cells) this.share[cell] = layout.width[cell];
    this.levelOf = new Journal(layout.cellCount);
    this.load = new Journal(floor.levels.length);
  }

  evaluate({ y }: Placement): number {
    this.commit();
    this.load.values.fill(0);
    this.share.forEach((share, cell) => {
      this.levelOf.values[cell] = this.floor.nearestLevel(y[cell]);
      this.load.values[this.levelOf.values[cell]] += share;
    });
    return this.fullest();
  }

  delta({ y }: Placement, { cells, cellCount }: Displacement): number {
    const { load, levelOf, share } = this;
    const before = this.fullest();
    for (let at = 0; at < cellCount; at++) {
      const cell = cells[at];
      const from = levelOf.values[cell];
      const to = this.floor.nearestLevel(y[cell]);
      if (levelOf.set(cell, to) === 0) continue;
      load.set(from, load.values[from] - share[cell]);
      load.set(to, load.values[to] + share[cell]);
    }
    return this.fullest() - before;
  }

  commit(): void {
    this.levelOf.commit();
    this.load.commit();
  }

  undo(): void {
    this.levelOf.undo();
    this.load.undo();
  }

  private fullest(): number {
    const { values } = this.load;
    let most = 0;
    for (let level = 0; level < values.length; level++)
      if (values[level] > most) most = values[level];
    return most / this.mean;
  }
}
