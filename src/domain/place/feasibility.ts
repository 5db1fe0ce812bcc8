import { Floor } from './floor.js';
import { EPSILON } from './geometry.js';
import { movableCells, type Layout } from './layout.js';

/** The sites that a movable cell takes, on all the rows that it covers. */
function sitesTaken(layout: Layout, floor: Floor, cell: number): number {
  const rows = Math.max(1, Math.ceil((layout.height[cell] - EPSILON) / floor.rowHeight));
  return rows * floor.sitesFor(layout.width[cell]);
}

/** The sites that the movable cells need, as a percentage of the free ones. */
export function utilisationOf(layout: Layout, floor = new Floor(layout)): number {
  const needed = movableCells(layout).reduce(
    (sum, cell) => sum + sitesTaken(layout, floor, cell),
    0,
  );
  return needed === 0 ? 0 : (100 * needed) / floor.sites;
}

/** Why no legal placement can exist, if that is plain. */
export function whyInfeasible(layout: Layout, floor: Floor): string | undefined {
  if (floor.sites === 0) return 'fixed cells and blockages leave no site free';
  const utilisation = utilisationOf(layout, floor);
  if (utilisation > 100) {
    return `the cells need ${Math.ceil(10 * utilisation) / 10}% of the ${floor.sites} free sites of the rows`;
  }
  const longest = floor.segments.reduce((most, { sites }) => Math.max(most, sites), 0);
  const tallest = floor.core.top - floor.core.bottom;
  for (const cell of movableCells(layout)) {
    const name = layout.cellNames[cell];
    const sites = floor.sitesFor(layout.width[cell]);
    if (sites > longest)
      return `cell ${name} is ${sites} sites wide, and the longest free run of a row has ${longest}`;
    if (layout.height[cell] > tallest + EPSILON)
      return `cell ${name} is ${layout.height[cell]} high, and all rows together are ${tallest}`;
  }
  return undefined;
}
