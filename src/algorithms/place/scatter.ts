import type { Floor } from '../../domain/place/floor.js';
import { coreOf, movableCells, type Layout } from '../../domain/place/layout.js';
import { copyPlacement, type Placement } from '../../domain/place/placement.js';
import { RegionRules } from '../../domain/place/region-rules.js';
import type { Random } from '../random.js';
import { standardCells } from './rows/seating.js';

/** The movable cells at random, overlaps and all, in the middle `across` and `up` shares of the core or of their region. */
export function scatter(layout: Layout, random: Random, across = 1, up = 1): Placement {
  const placement = copyPlacement(layout.given);
  const core = coreOf(layout);
  const { bounds } = new RegionRules(layout.regions);
  const position = (share: number): number => 0.5 + share * (random.float() - 0.5);
  for (const cell of movableCells(layout)) {
    const region = layout.cellRules?.get(cell)?.region;
    const { left, bottom, right, top } = region === undefined ? core : bounds[region];
    placement.x[cell] = left + position(across) * (right - left - layout.width[cell]);
    placement.y[cell] = bottom + position(up) * (top - bottom - layout.height[cell]);
    placement.orientation[cell] = 0;
  }
  return placement;
}

/**
 * The standard cells in random order, spaced evenly along the free sites. Each row gets its share to
 * within a cell, as a limit on row width asks; scattered cells leave short rows far from even.
 */
export function deal(layout: Layout, floor: Floor, random: Random): Placement {
  const placement = copyPlacement(layout.given);
  const cells = standardCells(layout, floor);
  random.shuffle(cells);
  floor.zones.territories.forEach((_, territory) => {
    const segments = floor.segments.filter((segment) => floor.territoryAt(segment) === territory);
    const own = floor.isDivided
      ? cells.filter((cell) => floor.zones.territoryOf(cell) === territory)
      : cells;
    const free = segments.reduce((sum, { sites }) => sum + sites, 0);
    const stretch = free / own.reduce((sum, cell) => sum + floor.sitesFor(cell), 0);
    // `passed` counts sites from the left end of segment `at`.
    let [at, passed] = [0, 0];
    for (const cell of own) {
      const half = (stretch * floor.sitesFor(cell)) / 2;
      for (passed += half; passed > segments[at].sites; at++) passed -= segments[at].sites;
      placement.x[cell] = segments[at].left + passed * segments[at].step - layout.width[cell] / 2;
      placement.y[cell] = segments[at].bottom;
      placement.orientation[cell] = 0;
      passed += half;
    }
  });
  return placement;
}
