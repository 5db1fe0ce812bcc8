import { whyInfeasible } from '../../../domain/place/feasibility.js';
import { Floor } from '../../../domain/place/floor.js';
import { areaOf } from '../../../domain/place/geometry.js';
import type { Layout } from '../../../domain/place/layout.js';

/** The share of a region that its members must fill for it to count as crowded. */
const CROWDED = 0.6;

/**
 * The layout with its crowded regions as fences, if the other cells can do without them. Strangers
 * that are spread into such a region would only be thrown out again by the legaliser.
 */
export function withCrowdedRegionsFenced(layout: Layout): Layout {
  const { regions: given = [], cellRules = [], width, height } = layout;
  if (given.every(({ type }) => type !== undefined)) return layout;
  const filled = given.map(() => 0);
  for (const [cell, { region }] of cellRules)
    if (region !== undefined) filled[region] += width[cell] * height[cell];
  const regions = given.map((region, at) => {
    const area = region.boxes.reduce((sum, box) => sum + areaOf(box), 0);
    return region.type === undefined && filled[at] > CROWDED * area
      ? { ...region, type: 'fence' as const }
      : region;
  });
  const fenced = { ...layout, regions };
  return whyInfeasible(fenced, new Floor(fenced)) === undefined ? fenced : layout;
}
