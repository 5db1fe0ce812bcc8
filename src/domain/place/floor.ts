import { countBelow, EPSILON, type Box } from './geometry.js';
import { coreOf, type Layout, type Row, type ThinArea } from './layout.js';
import { obstaclesOf } from './placement.js';
import { NO_KIND, rowKindsOf, type RowKind } from './row-kinds.js';
import { Zones } from './zones.js';

/** An unbroken run of free sites that admit the same cells. */
export interface Segment extends Row {
  readonly sites: number;
  readonly level: number;
  readonly zone: number;
}

/** An area that cells may partly fill is open and shut in turns of this many row heights. */
const THIN_PERIOD = 8;

/**
 * Where standard cells can go: the rows, cut wherever an obstacle or the border of a region lies on
 * them. What thin areas are to keep free is cut out too.
 */
export class Floor {
  readonly core: Box;
  /** Those of the least high kind of row. */
  readonly rowHeight: number;
  readonly step: number;
  readonly kinds: readonly RowKind[];
  /** The rows that a macro may stand on, unless it has a site of its own. */
  readonly ground: readonly Row[];
  readonly zones: Zones;
  /** False if every standard cell may use every segment. */
  readonly isDivided: boolean;
  /** From the bottom up, and from left to right. */
  readonly segments: Segment[] = [];
  /** The y of each level, ascending. Level `l` has the segments from `levelStart[l]` to the next's. */
  readonly levels: number[] = [];
  readonly levelStart: number[] = [];
  readonly sites: number;
  private readonly kindOf: Int32Array;

  /** `macros` are obstacles besides the layout's own. */
  constructor(
    private readonly layout: Layout,
    macros: readonly Box[] = [],
  ) {
    const { kinds, kindOf, ground } = rowKindsOf(layout);
    this.kinds = kinds;
    this.kindOf = kindOf;
    this.ground = ground;
    this.rowHeight = kinds[0].height;
    this.step = kinds[0].step;
    this.core = coreOf({ rows: kinds.flatMap(({ rows }) => rows) });
    this.zones = new Zones(layout, kindOf);
    this.isDivided = kinds.length > 1 || this.zones.rules.regions.length > 0;

    const obstacles = [...obstaclesOf(layout), ...macros];
    const runs = kinds.flatMap((_, kind) => this.runsOf(kind, obstacles));
    for (const run of runs.sort((a, b) => a.bottom - b.bottom || a.left - b.left)) {
      if (this.levels.at(-1) !== run.bottom) {
        this.levels.push(run.bottom);
        this.levelStart.push(this.segments.length);
      }
      this.segments.push({ ...run, level: this.levels.length - 1 });
    }
    this.levelStart.push(this.segments.length);
    this.sites = this.segments.reduce((sum, segment) => sum + segment.sites, 0);
  }

  isMacro(cell: number): boolean {
    return this.kindOf[cell] === NO_KIND;
  }

  /** The rows that a standard cell stands on; for a macro, the least high. */
  kindFor(cell: number): RowKind {
    return this.kinds[Math.max(0, this.kindOf[cell])];
  }

  /** How many sites a cell takes in a row, if it has this width. */
  sitesFor(cell: number, width = this.layout.width[cell]): number {
    return Math.max(1, Math.ceil((width - EPSILON / 2) / this.kindFor(cell).step));
  }

  /** Whether a standard cell may stand in a segment. */
  admits(cell: number, segment: number): boolean {
    return !this.isDivided || this.zones.admits(cell, this.segments[segment].zone);
  }

  territoryAt({ zone }: Segment): number {
    return this.zones.zones[zone].territory;
  }

  nearestLevel(y: number): number {
    const { levels } = this;
    const above = Math.min(countBelow(levels, y), levels.length - 1);
    return above > 0 && y - levels[above - 1] < levels[above] - y ? above - 1 : above;
  }

  private runsOf(kind: number, obstacles: readonly Box[]): Omit<Segment, 'level'>[] {
    const { rows, height } = this.kinds[kind];
    const bottoms = rows.map((row) => row.bottom);
    const cuts = rows.map((): Cut[] => []);
    const cut = (box: Box, add: (row: number) => unknown): void => {
      const first = countBelow(bottoms, box.bottom - height + EPSILON);
      for (let row = first; bottoms[row] < box.top - EPSILON; row++) add(row);
    };
    for (const box of obstacles) cut(box, (row) => cuts[row].push(box));
    for (const area of this.layout.thinAreas ?? [])
      cut(area, (row) => cuts[row].push(...thinCuts(area, rows[row], row % 2)));
    return rows.flatMap((row, index) => {
      // Rows that overlap an earlier one give way to it.
      for (let other = index - 1; bottoms[other] > row.bottom - height + EPSILON; other--) {
        if (rows[other].right > row.left) cuts[index].push(rows[other]);
      }
      const borders = this.zones.bordersIn(row);
      return freeRuns(row, cuts[index]).flatMap(([from, to]) =>
        this.zoned(row, kind, [from, ...borders.filter((at) => at > from && at < to), to]),
      );
    });
  }

  /** The sites between neighbouring `borders`, joined where their zone is the same. */
  private zoned(row: Row, kind: number, borders: readonly number[]): Omit<Segment, 'level'>[] {
    const { bottom, top, step, facing } = row;
    const runs: Omit<Segment, 'level'>[] = [];
    for (let at = 1, from = borders[0]; at < borders.length; at++) {
      const right = row.left + borders[at] * step;
      const zone = this.zones.zoneAt(
        { left: row.left + borders[at - 1] * step, bottom, right, top },
        kind,
      );
      const last = runs.at(-1);
      if (last?.zone === zone && last.right === row.left + borders[at - 1] * step) runs.pop();
      else from = borders[at - 1];
      const [left, sites] = [row.left + from * step, borders[at] - from];
      if (zone >= 0) runs.push({ left, bottom, right, top, step, facing, sites, zone });
    }
    return runs;
  }
}

type Cut = Pick<Box, 'left' | 'right'>;

/** The first site of each run that `cuts` leave, and the one after its last. */
function freeRuns(row: Row, cuts: Cut[]): [from: number, to: number][] {
  const { step } = row;
  const count = Math.floor((row.right - row.left + EPSILON) / step);
  const runs: [number, number][] = [];
  let from = 0;
  for (const { left, right } of cuts.sort((a, b) => a.left - b.left)) {
    if (right - left <= EPSILON) continue;
    const to = Math.min(count, Math.floor((left - row.left + EPSILON / 2) / step));
    if (to > from) runs.push([from, to]);
    from = Math.max(from, Math.ceil((right - row.left - EPSILON / 2) / step));
  }
  return count > from ? [...runs, [from, count]] : runs;
}

const MAX_THIN_CUTS = 1024;

/** What a thin area shuts of a row: the same share of each turn, and at its other end in every other row. */
function thinCuts(area: ThinArea, row: Row, parity: number): Cut[] {
  const [from, to] = [Math.max(area.left, row.left), Math.min(area.right, row.right)];
  if (to <= from) return [];
  const turns = Math.min(
    MAX_THIN_CUTS,
    Math.ceil((to - from) / (THIN_PERIOD * (row.top - row.bottom))),
  );
  const period = (to - from) / turns;
  return Array.from({ length: turns }, (_, turn) => {
    const left = from + period * (turn + parity * area.density);
    return { left, right: left + period * (1 - area.density) };
  });
}
