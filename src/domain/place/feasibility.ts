import { Floor } from './floor.js';
import { areaOf, EPSILON } from './geometry.js';
import { coreOf, movableCells, type Layout } from './layout.js';

/** The sites that a movable cell takes, on all the rows that it covers. */
export function sitesTaken(layout: Layout, floor: Floor, cell: number): number {
  if (!floor.isMacro(cell)) return floor.sitesFor(cell);
  const outline = layout.cellRules?.get(cell)?.outline;
  const { step, rowHeight } = floor;
  if (outline)
    return Math.ceil(outline.reduce((sum, box) => sum + areaOf(box), 0) / (step * rowHeight));
  return Math.max(1, Math.ceil((layout.height[cell] - EPSILON) / rowHeight)) * floor.sitesFor(cell);
}

/** The room that the movable cells need, as a percentage of what is free. */
export function utilisationOf(
  layout: Layout,
  floor = new Floor({ ...layout, thinAreas: undefined }),
): number {
  // In sites of the least high rows, so that with one kind of row the sums are exact.
  const weigh = (step: number, height: number): number =>
    (step * height) / (floor.step * floor.rowHeight);
  let [needed, free] = [0, 0];
  for (const cell of movableCells(layout)) {
    const { step, height } = floor.kindFor(cell);
    needed += sitesTaken(layout, floor, cell) * weigh(step, height);
  }
  for (const { zone, sites } of floor.segments) {
    const { step, height } = floor.kinds[floor.zones.zones[zone].kind];
    free += sites * weigh(step, height);
  }
  return needed === 0 ? 0 : (100 * needed) / free;
}

/** Cells that must share the same sites. */
interface Tenancy {
  readonly cells: number[];
  needed: number;
  free: number;
  longest: number;
}

/** Why no legal placement can exist, if that is plain. `fullest` is the percentage that cells may take. */
export function whyInfeasible(layout: Layout, floor: Floor, fullest = 100): string | undefined {
  if (floor.sites === 0) return 'fixed cells and blockages leave no site free';
  const percent = (share: number): string => `${Math.ceil(10 * share) / 10}%`;
  const utilisation = utilisationOf(layout, floor);
  // Macros may also stand on rows that no standard cell is for.
  const hasSpareRows =
    floor.ground.length > floor.kinds.reduce((sum, { rows }) => sum + rows.length, 0);
  if (utilisation > fullest && !hasSpareRows)
    return `the cells need ${percent(utilisation)} of the ${floor.sites} free sites of the rows`;

  const core = coreOf(layout);
  const tall = movableCells(layout).find(
    (cell) => layout.height[cell] > core.top - core.bottom + EPSILON,
  );
  if (tall !== undefined)
    return `cell ${layout.cellNames[tall]} is ${layout.height[tall]} high, and all rows together are ${core.top - core.bottom}`;
  for (const { cells, needed, free, longest } of tenanciesOf(layout, floor)) {
    const where = whereOf(floor, cells[0]);
    if (100 * needed > fullest * free) {
      const share =
        free === 0
          ? `${needed} sites, and there are none`
          : `${percent((100 * needed) / free)} of the ${free} free sites`;
      return `${layout.cellNames[cells[0]]} and the other cells${where} need ${share}`;
    }
    // Neither the border of a region nor a thin area stops a macro.
    const isStopped = (cell: number): boolean =>
      !floor.isMacro(cell) || !(floor.isDivided || layout.thinAreas?.length);
    const wide = cells.find((cell) => floor.sitesFor(cell) > longest && isStopped(cell));
    if (wide !== undefined)
      return `cell ${layout.cellNames[wide]} is ${floor.sitesFor(wide)} sites wide, and the longest free run of a row${where} has ${longest}`;
  }
  return undefined;
}

/** With one kind of row, macros are among the tenants too. */
function tenanciesOf(layout: Layout, floor: Floor): Tenancy[] {
  const tenancies = new Map<number, Tenancy>();
  for (const cell of movableCells(layout)) {
    if (
      floor.isMacro(cell) &&
      (floor.kinds.length > 1 || floor.ground.length > floor.kinds[0].rows.length)
    )
      continue;
    const key =
      (floor.zones.regionOf(cell) + 1) * floor.kinds.length +
      floor.kinds.indexOf(floor.kindFor(cell));
    const tenancy = tenancies.get(key) ?? { cells: [], needed: 0, free: 0, longest: 0 };
    tenancies.set(key, tenancy);
    tenancy.cells.push(cell);
    tenancy.needed += sitesTaken(layout, floor, cell);
  }
  for (const tenancy of tenancies.values()) {
    floor.segments.forEach(({ sites }, segment) => {
      if (!floor.admits(tenancy.cells[0], segment)) return;
      tenancy.free += sites;
      tenancy.longest = Math.max(tenancy.longest, sites);
    });
  }
  return [...tenancies.values()];
}

function whereOf(floor: Floor, cell: number): string {
  const { regions } = floor.zones.rules;
  const [region, { site, height }] = [floor.zones.regionOf(cell), floor.kindFor(cell)];
  const rows =
    floor.kinds.length === 1
      ? ''
      : site
        ? ` on rows of the site ${site}`
        : ` on rows ${height} high`;
  if (region >= 0) return `${rows} in the region ${regions[region].name}`;
  return regions.some(({ type }) => type === 'fence') ? `${rows} outside the fences` : rows;
}
