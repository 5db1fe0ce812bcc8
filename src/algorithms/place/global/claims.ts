import { NetkilnError } from '../../../domain/errors.js';
import { sitesTaken } from '../../../domain/place/feasibility.js';
import type { Floor } from '../../../domain/place/floor.js';
import { movableCells, type Layout } from '../../../domain/place/layout.js';
import type { Placement } from '../../../domain/place/placement.js';
import { Congestion } from '../costs/congestion.js';
import { isTallCell, movableMacros, standardCells } from '../rows/seating.js';

/** Padding and inflation take the rows no fuller than this, so that the legaliser has room. */
const FULLEST = 0.96;
/** The room that is lost beside a tall cell, in mean widths of the other cells. */
const TALL_CELL_GAP = 0.5;
const ROW_WIDTH_MARGIN = 0.7;
/** The most that one round inflates a cell, and all rounds together. */
const ROUND_INFLATION = 1.35;
const MAX_INFLATION = 2.2;

/**
 * The width that each cell claims. Padding, a target density and routability all widen it, and the
 * placer then packs the claims, so that no later stage closes the gaps again.
 */
export class Claims {
  /** Updated in place. */
  readonly width: Float64Array;
  private readonly cells: Int32Array;
  /** Each standard cell's own width on whole sites, with its padding. */
  private readonly padded: Float64Array;
  /** The standard cells of each territory, and the total width that they may claim. */
  private readonly budgets: { readonly cells: readonly number[]; readonly budget: number }[];

  constructor(
    private readonly layout: Layout,
    private readonly floor: Floor,
    padding: number,
    targetDensity: number,
    rowWidthLimit: number,
  ) {
    this.cells = standardCells(layout, floor);
    this.padded = layout.width.map((_, cell) => floor.sitesFor(cell) * floor.kindFor(cell).step);
    for (const cell of this.cells) this.padded[cell] += 2 * padding * floor.kindFor(cell).step;
    this.width = this.padded.slice();
    this.budgets = roomsOf(layout, floor).map(({ cells, room }) => {
      const needed = total(cells, this.padded) / room;
      if (needed > targetDensity + 1e-9 && (padding > 0 || targetDensity < 1)) {
        const limit =
          targetDensity < 1 ? `the target density of ${targetDensity}` : 'what there is';
        const which = floor.isDivided
          ? ` that share the rows with ${layout.cellNames[cells[0]]}`
          : '';
        const reason = `the standard cells${which}${padding > 0 ? ' and their padding' : ''} need ${(100 * needed).toFixed(1)}% of the free rows, which is above ${limit}`;
        throw new NetkilnError('INFEASIBLE', reason);
      }
      // No row can be fuller than the density. The margin is for claims that round down.
      const even = needed * (1 + ROW_WIDTH_MARGIN * Math.max(0, rowWidthLimit - 1)) || 1;
      for (const cell of cells) this.width[cell] /= Math.min(targetDensity, even);
      return { cells, budget: FULLEST * room };
    });
    this.trim();
    this.widenTallCells();
  }

  /** Widens the cells that lie where RUDY's load is above `limit`. False if there are none. */
  inflate(placement: Placement, limit: number): boolean {
    const { layout, width, padded } = this;
    const congestion = new Congestion(layout);
    congestion.evaluate(placement);
    let isCongested = false;
    for (const cell of this.cells) {
      const x = placement.x[cell] + layout.width[cell] / 2;
      const excess =
        congestion.loadOf(congestion.grid.binAt(x, placement.y[cell] + layout.height[cell] / 2)) /
        limit;
      if (excess <= 1) continue;
      isCongested = true;
      const wider = Math.min(
        MAX_INFLATION * padded[cell],
        width[cell] * Math.min(ROUND_INFLATION, excess),
      );
      width[cell] = Math.max(width[cell], wider);
    }
    this.trim();
    return isCongested;
  }

  /** The claims on whole sites, and then the padded widths alone in case those do not fit. */
  spans(): Int32Array[] {
    const { floor } = this;
    const padded = Int32Array.from(this.padded, (width, cell) => floor.sitesFor(cell, width));
    const claimed = padded.slice();
    // What one cell loses by rounding, the next gains.
    for (const { cells } of this.budgets) {
      let owed = 1e-6;
      for (const cell of cells) {
        owed += (this.width[cell] - this.padded[cell]) / floor.kindFor(cell).step;
        claimed[cell] += Math.floor(owed);
        owed -= Math.floor(owed);
      }
    }
    return claimed.some((span, cell) => span > padded[cell]) ? [claimed, padded] : [padded];
  }

  /** Cells of one row cannot use every gap between tall ones, so those claim a part of it, as far as there is room. */
  private widenTallCells(): void {
    const { layout, floor, width } = this;
    const tall = movableMacros(layout, floor).filter((macro) => isTallCell(layout, macro));
    for (const { cells, budget } of tall.length > 0 ? this.budgets : []) {
      const territory = floor.zones.territoryOf(cells[0]);
      const own = tall.filter((macro) => floor.zones.territoryOf(macro) === territory);
      const rows = own.reduce((sum, macro) => sum + layout.height[macro] / floor.rowHeight, 0);
      const spare = Math.max(0, budget - total(cells, width));
      const gap = Math.min(
        (TALL_CELL_GAP * total(cells, this.padded)) / cells.length,
        spare / rows,
      );
      for (const macro of own) width[macro] += gap;
    }
  }

  /** Scales back all that is claimed beyond the padded widths, until it is within the budget. */
  private trim(): void {
    const { width, padded } = this;
    for (const { cells, budget } of this.budgets) {
      const least = total(cells, padded);
      const kept = Math.max(0, budget - least) / (total(cells, width) - least);
      if (kept < 1)
        for (const cell of cells) width[cell] = padded[cell] + kept * (width[cell] - padded[cell]);
    }
  }
}

function total(cells: readonly number[], widths: Float64Array): number {
  return cells.reduce((sum, cell) => sum + widths[cell], 0);
}

/** The standard cells of each territory that has any, and the length of row that its macros leave them. */
function roomsOf(layout: Layout, floor: Floor): { cells: number[]; room: number }[] {
  const rooms = floor.zones.territories.map(() => ({ cells: [] as number[], room: 0 }));
  for (const segment of floor.segments)
    rooms[floor.territoryAt(segment)].room += segment.sites * segment.step;
  for (const cell of movableCells(layout)) {
    const territory = floor.isDivided ? floor.zones.territoryOf(cell) : 0;
    if (territory < 0) continue;
    // A macro's area is shared among the kinds of row that it may cover.
    if (floor.isMacro(cell))
      rooms[territory].room -= (sitesTaken(layout, floor, cell) * floor.step) / floor.kinds.length;
    else rooms[territory].cells.push(cell);
  }
  return rooms.filter(({ cells }) => cells.length > 0);
}
