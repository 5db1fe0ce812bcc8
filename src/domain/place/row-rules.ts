import { countBelow, EPSILON, INVERTED, ORIENTATIONS, SIDEWAYS, type Box } from './geometry.js';
import type { CellRules, Row } from './layout.js';

/** What rows ask of the cells that stand on them. */
export class RowRules {
  private readonly rows: Row[];
  private readonly bottoms: number[];

  constructor(rows: readonly Row[]) {
    this.rows = rows.toSorted((a, b) => a.bottom - b.bottom || a.top - b.top);
    this.bottoms = this.rows.map((row) => row.bottom);
  }

  /** The rows whose bottom is at `y`, the least high first. */
  rowsAt(y: number): Row[] {
    const { rows, bottoms } = this;
    return rows.slice(countBelow(bottoms, y - EPSILON), countBelow(bottoms, y + 2 * EPSILON));
  }

  /** Why a cell may not stand in `box`, if it may not. */
  faultOf(box: Box, orientation: number, rules?: CellRules): string | undefined {
    if (orientation & SIDEWAYS) return `is turned sideways (${ORIENTATIONS[orientation]})`;
    const lowest = this.rowUnder(box, box.bottom);
    if (!lowest) return 'is not within a row';
    const site = rules?.site;
    const first = site === undefined ? lowest : this.rowUnder(box, box.bottom, site);
    if (!first || !this.lastRow(box, first, site))
      return site === undefined ? 'reaches outside the rows' : `is not on rows of its site ${site}`;
    const sites = (box.left - first.left) / first.step;
    if (Math.abs(sites - Math.round(sites)) * first.step > EPSILON) return 'is not on a site';
    // Of rows that lie over each other, the least high carry the rails.
    if (box.top > lowest.top + EPSILON || first.top > lowest.top + EPSILON)
      return railFault(rules, orientation, lowest, this.lastRow(box, lowest));
    if (first.facing !== (orientation & INVERTED ? 'up' : 'down')) return undefined;
    return `has orientation ${ORIENTATIONS[orientation]}, which its row does not allow`;
  }

  /** The row under the top of `box`, if rows lie one on another from `first` up to there. */
  private lastRow(box: Box, first: Row, site?: string): Row | undefined {
    let row: Row | undefined = first;
    while (row && row.top < box.top - EPSILON) row = this.rowUnder(box, row.top, site);
    return row;
  }

  private rowUnder({ left, right }: Box, y: number, site?: string): Row | undefined {
    const { rows, bottoms } = this;
    for (let at = countBelow(bottoms, y - EPSILON); bottoms[at] <= y + EPSILON; at++) {
      const row = rows[at];
      const spans = row.left - EPSILON <= left && right <= row.right + EPSILON;
      if (spans && (site === undefined || row.site === site)) return row;
    }
    return undefined;
  }
}

function railFault(
  { rails = [] }: CellRules = {},
  orientation: number,
  first: Row,
  last: Row | undefined,
): string | undefined {
  const pins = orientation & INVERTED ? [rails[1], rails[0]] : rails;
  for (const [edge, rail] of [first.rails?.[0], last?.rails?.[1]].entries()) {
    const pin = pins[edge];
    if (pin && rail && pin !== rail) return `has its ${pin} pin on a ${rail} rail`;
  }
  return undefined;
}
