import { countBelow, EPSILON, type Box } from './geometry.js';
import { coreOf, rowHeightOf, type Layout, type Row } from './layout.js';
import { obstaclesOf } from './placement.js';

/** An unbroken run of free sites. */
export interface Segment extends Row {
  readonly sites: number;
  readonly level: number;
}

/**
 * Where standard cells can go: the rows, cut wherever an obstacle lies on them. Only rows of the
 * least height, and of the first such row's site pitch, are used.
 */
export class Floor {
  readonly core: Box;
  readonly rowHeight: number;
  readonly step: number;
  /** From the bottom up, and from left to right. */
  readonly segments: Segment[] = [];
  /** The y of each level, ascending. Level `l` has the segments from `levelStart[l]` to the next's. */
  readonly levels: number[] = [];
  readonly levelStart: number[] = [];
  readonly sites: number;

  /** `macros` are obstacles besides the layout's own. */
  constructor(layout: Layout, macros: readonly Box[] = []) {
    const height = (this.rowHeight = rowHeightOf(layout));
    const low = layout.rows.filter((row) => row.top - row.bottom <= height + EPSILON);
    this.step = low[0].step;
    const rows = low.filter((row) => row.step === this.step);
    rows.sort((a, b) => a.bottom - b.bottom || a.left - b.left);
    this.core = coreOf({ rows });

    const bottoms = rows.map((row) => row.bottom);
    const cuts = rows.map((): Box[] => []);
    for (const box of [...obstaclesOf(layout), ...macros]) {
      const first = countBelow(bottoms, box.bottom - height + EPSILON);
      for (let row = first; bottoms[row] < box.top - EPSILON; row++) cuts[row].push(box);
    }
    rows.forEach((row, index) => {
      // Rows that overlap an earlier one give way to it.
      for (let other = index - 1; bottoms[other] > row.bottom - height + EPSILON; other--) {
        if (rows[other].right > row.left) cuts[index].push(rows[other]);
      }
      this.addRow(row, cuts[index]);
    });
    this.levelStart.push(this.segments.length);
    this.sites = this.segments.reduce((sum, segment) => sum + segment.sites, 0);
  }

  /** How many sites something of this width takes. */
  sitesFor(width: number): number {
    return Math.max(1, Math.ceil((width - EPSILON / 2) / this.step));
  }

  isMacro({ height }: Layout, cell: number): boolean {
    return height[cell] > this.rowHeight + EPSILON;
  }

  nearestLevel(y: number): number {
    const { levels } = this;
    const above = Math.min(countBelow(levels, y), levels.length - 1);
    return above > 0 && y - levels[above - 1] < levels[above] - y ? above - 1 : above;
  }

  private addRow(row: Row, cuts: Box[]): void {
    const { step } = this;
    const count = Math.floor((row.right - row.left + EPSILON) / step);
    let from = 0;
    const closeAt = (to: number): void => {
      if (to <= from) return;
      if (this.levels.at(-1) !== row.bottom) {
        this.levels.push(row.bottom);
        this.levelStart.push(this.segments.length);
      }
      const [left, right] = [row.left + from * step, row.left + to * step];
      const { bottom, top, facing } = row;
      const level = this.levels.length - 1;
      this.segments.push({ left, bottom, right, top, step, facing, sites: to - from, level });
    };
    for (const { left, right } of cuts.sort((a, b) => a.left - b.left)) {
      if (right - left <= EPSILON) continue;
      closeAt(Math.min(count, Math.floor((left - row.left + EPSILON / 2) / step)));
      from = Math.max(from, Math.ceil((right - row.left - EPSILON / 2) / step));
    }
    closeAt(count);
  }
}
