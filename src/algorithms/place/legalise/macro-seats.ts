import type { Floor } from '../../../domain/place/floor.js';
import {
  countBelow,
  EPSILON,
  INVERTED,
  MIRRORED,
  type Box,
} from '../../../domain/place/geometry.js';
import { coreOf, type CellRules, type Layout, type Row } from '../../../domain/place/layout.js';
import {
  bodyOf,
  cellBox,
  claimOf,
  haloOf,
  obstaclesOf,
  type Placement,
} from '../../../domain/place/placement.js';
import { RowRules } from '../../../domain/place/row-rules.js';

type Span = readonly [left: number, right: number];

/** The rows that some macros may stand on, and the heights at which those begin. */
interface Ground {
  readonly rows: RowRules;
  readonly levels: number[];
}

/** Gives macros and tall cells, one after another, the nearest place that is legal and still free. */
export class MacroSeats {
  private readonly rules: RowRules;
  private readonly grounds = new Map<string | undefined, Ground>();
  private readonly barred = new Map<number, Box[]>();
  /** What is taken, in bands of the core. */
  private readonly bands: Box[][];
  private readonly core: Box;
  private readonly bodies: Box[] = [];

  /** `climbCost` is what a move up or down counts for, beside one of that length along a row. */
  constructor(
    private readonly layout: Layout,
    private readonly floor: Floor,
    private readonly placement: Placement,
    private readonly climbCost = 1,
  ) {
    this.rules = new RowRules(layout.rows);
    this.core = coreOf(layout);
    this.bands = layout.rows.map(() => []);
    for (const box of obstaclesOf(layout)) this.take(box);
  }

  /** False, and the macro stays where it was, if there is no place for it. */
  seat(macro: number): boolean {
    const { layout, placement } = this;
    const [x, y, own] = [placement.x[macro], placement.y[macro], placement.orientation[macro]];
    const rules = layout.cellRules?.get(macro) ?? {};
    const { rows, levels } = this.groundOf(rules.site);
    let best = { distance: Infinity, x, y, orientation: own };
    for (
      let above = countBelow(levels, y), below = above - 1;
      below >= 0 || above < levels.length;
    ) {
      const goesUp = below < 0 || (above < levels.length && levels[above] - y < y - levels[below]);
      const level = levels[goesUp ? above++ : below--];
      const climb = this.climbCost * Math.abs(level - y);
      if (climb >= best.distance) break;
      for (const row of rows.rowsAt(level)) {
        for (const span of this.spansFrom(row, macro, rows)) {
          const orientation = this.orientationOn(row, span, macro, own, rules);
          if (orientation === undefined) continue;
          placement.orientation[macro] = orientation;
          const spot = this.nearestSpot(row, span, macro, x, best.distance - climb);
          const distance = Math.abs(spot - x) + climb;
          if (distance < best.distance) best = { distance, x: spot, y: level, orientation };
        }
      }
    }
    placement.x[macro] = best.x;
    placement.y[macro] = best.y;
    placement.orientation[macro] = best.orientation;
    for (const box of claimOf(layout, placement, macro)) this.take(box);
    this.bodies.push(...bodyOf(layout, placement, macro));
    return best.distance < Infinity;
  }

  private groundOf(site: string | undefined): Ground {
    let ground = this.grounds.get(site);
    if (!ground) {
      const rows =
        site === undefined
          ? this.floor.ground
          : this.layout.rows.filter((row) => row.site === site);
      const levels = [...new Set(rows.map(({ bottom }) => bottom))].sort((a, b) => a - b);
      this.grounds.set(site, (ground = { rows: new RowRules(rows), levels }));
    }
    return ground;
  }

  /** The parts of a row over which rows lie one on another up to the macro's top. */
  private spansFrom(first: Row, macro: number, rows: RowRules): Span[] {
    const [width, top] = [this.layout.width[macro], first.bottom + this.layout.height[macro]];
    const spans: Span[] = [];
    const open = new Map<string, Pick<Row, 'left' | 'right' | 'top'>>([['', first]]);
    for (const { left, right, top: reached } of open.values()) {
      if (right - left < width - EPSILON) continue;
      if (reached >= top - EPSILON) spans.push([left, right]);
      else {
        for (const row of rows.rowsAt(reached)) {
          const part = {
            left: Math.max(left, row.left),
            right: Math.min(right, row.right),
            top: row.top,
          };
          open.set(`${part.left} ${part.right} ${part.top}`, part);
        }
      }
    }
    return spans;
  }

  /** A block keeps its own if it can, and a standard cell takes its row's. */
  private orientationOn(
    row: Row,
    [from]: Span,
    macro: number,
    own: number,
    rules: CellRules,
  ): number | undefined {
    const { width, height } = this.layout;
    const isDown = row.facing === 'down';
    // Rails that no LEF shows are taken to be those of a cell that starts on an upright row.
    const isBlind =
      rules.rails &&
      !(row.rails && rules.rails.some(Boolean)) &&
      row.top < row.bottom + height[macro] - EPSILON;
    if (isBlind && isDown) return undefined;
    const usual = rules.rails ? (own & MIRRORED) | (isDown ? INVERTED : 0) : own;
    const left = row.left + row.step * Math.ceil((from - row.left - EPSILON / 2) / row.step);
    const box = {
      left,
      bottom: row.bottom,
      right: left + width[macro],
      top: row.bottom + height[macro],
    };
    return [usual, usual ^ INVERTED].find((turn) => !this.rules.faultOf(box, turn, rules));
  }

  /** The free site of a span that is nearest to `x`, if it lies within `reach`; else perhaps Infinity. */
  private nearestSpot(row: Row, span: Span, macro: number, x: number, reach: number): number {
    const { left: origin, bottom, step } = row;
    const [width, top] = [this.layout.width[macro], bottom + this.layout.height[macro]];
    const [from, to] = [Math.max(span[0], x - reach), Math.min(span[1], x + width + reach)];
    const cuts: Box[] = [];
    const lists = [
      ...this.bands.slice(this.bandAt(bottom), this.bandAt(top) + 1),
      this.barredTo(macro),
      this.haloCuts(macro),
    ];
    for (const list of lists) {
      for (const box of list) {
        const isBeside = box.right <= from || box.left >= to || box.right - box.left <= EPSILON;
        if (!isBeside && box.bottom < top - EPSILON && box.top > bottom + EPSILON) cuts.push(box);
      }
    }
    let [best, left] = [Infinity, from];
    for (const cut of [...cuts.sort((a, b) => a.left - b.left), { left: to, right: to }]) {
      const first = Math.ceil((left - origin - EPSILON / 2) / step);
      const last = Math.floor((Math.min(to, cut.left) - width - origin + EPSILON / 2) / step);
      const spot = origin + step * Math.max(first, Math.min(last, Math.round((x - origin) / step)));
      if (first <= last && Math.abs(spot - x) < Math.abs(best - x)) best = spot;
      left = Math.max(left, cut.right);
    }
    return best;
  }

  private barredTo(macro: number): Box[] {
    const { zones } = this.floor;
    const region = zones.regionOf(macro);
    const barred = this.barred.get(region) ?? zones.rules.barred(region < 0 ? undefined : region);
    this.barred.set(region, barred);
    return barred;
  }

  /** Where the macro would put its halo on one that is seated. */
  private haloCuts(macro: number): Box[] {
    const halo = haloOf(this.layout, this.placement, macro);
    if (!halo) return [];
    const box = cellBox(this.layout, this.placement, macro);
    return this.bodies.map(({ left, bottom, right, top }) => ({
      left: left - (halo.right - box.right),
      bottom: bottom - (halo.top - box.top),
      right: right + (box.left - halo.left),
      top: top + (box.bottom - halo.bottom),
    }));
  }

  private bandAt(y: number): number {
    const { core, bands } = this;
    const band = Math.floor(((y - core.bottom) / (core.top - core.bottom)) * bands.length);
    return Math.max(0, Math.min(bands.length - 1, band));
  }

  private take(box: Box): void {
    for (let band = this.bandAt(box.bottom); band <= this.bandAt(box.top); band++)
      this.bands[band].push(box);
  }
}
