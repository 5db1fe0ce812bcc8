import { Floor } from '../../../domain/place/floor.js';
import { EPSILON, INVERTED, type Box } from '../../../domain/place/geometry.js';
import { FIXED, MOVABLE, TERMINAL, type Layout, type Row } from '../../../domain/place/layout.js';
import { claimOf, type Placement } from '../../../domain/place/placement.js';
import { RowRules } from '../../../domain/place/row-rules.js';
import { bareSpans, isTallCell } from '../rows/seating.js';
import { SiteMap } from '../rows/site-map.js';
import { abacus } from './abacus.js';

/** Each sort of tall cell costs a floor of its own, so only the most common ones get one. */
const MAX_SORTS = 8;

/** The same for cells that may stand on the same rows. */
export function sortOf({ cellRules, height }: Layout, cell: number): string {
  const { site, rails } = cellRules?.get(cell) ?? {};
  return `${height[cell]} ${site} ${rails?.join()}`;
}

/**
 * Lines tall cells up by Abacus, sort after sort, on rows as high as they are. In a crowd of them
 * that moves each much less than taking the nearest free place one by one would.
 */
export function alignTallCells(
  layout: Layout,
  floor: Floor,
  placement: Placement,
  macros: Int32Array,
): void {
  const sorts = new Map<string, number[]>();
  const taken: Box[] = [];
  for (const macro of macros) {
    const key = sortOf(layout, macro);
    if (!isTallCell(layout, macro)) taken.push(...claimOf(layout, placement, macro));
    else if (!sorts.get(key)?.push(macro)) sorts.set(key, [macro]);
  }
  for (const cells of [...sorts.values()].sort((a, b) => b.length - a.length).slice(0, MAX_SORTS)) {
    const rows = rowsFor(layout, floor, cells[0]);
    if (cells.length < 2 || rows.length === 0) continue;
    const kind = layout.kind.map((own) => (own === FIXED ? FIXED : TERMINAL));
    for (const cell of cells) kind[cell] = MOVABLE;
    const alone = { ...layout, rows, kind, loosePads: undefined, padPlaces: undefined };
    const sites = new SiteMap(new Floor(alone, taken), alone);
    const site = new Int32Array(layout.cellCount);
    const wishes = {
      ...placement,
      cells: Int32Array.from(cells),
      span: bareSpans(alone, sites.floor),
    };
    if (sites.floor.sites === 0 || !abacus(sites, wishes, site)) continue;
    for (const cell of cells) {
      placement.x[cell] = sites.xOf(site[cell]);
      placement.y[cell] = sites.yOf(site[cell]);
      taken.push(...claimOf(layout, placement, cell));
    }
  }
}

/** The rows that a tall cell may start on, raised to its height. None if those would overlap. */
function rowsFor(layout: Layout, floor: Floor, cell: number): Row[] {
  const rules = layout.cellRules?.get(cell);
  const checker = new RowRules(layout.rows);
  const own =
    rules?.site === undefined
      ? floor.ground
      : layout.rows.filter(({ site }) => site === rules.site);
  const rows = own
    .map((row) => ({ ...row, top: row.bottom + layout.height[cell] }))
    .filter((row) =>
      [0, INVERTED].some(
        (turn) => !checker.faultOf({ ...row, right: row.left + row.step }, turn, rules),
      ),
    )
    .sort((a, b) => a.bottom - b.bottom);
  const isApart = (list: Row[]): boolean =>
    list.every(
      (row, at) =>
        at === 0 || row.bottom === list[at - 1].bottom || row.bottom >= list[at - 1].top - EPSILON,
    );
  return [rows, rows.filter(({ facing }) => facing !== 'down')].find(isApart) ?? [];
}
