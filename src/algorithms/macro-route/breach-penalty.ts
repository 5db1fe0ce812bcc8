import { leastBlockArea } from '../../domain/floorplan/design.js';
import { breachesOf, isBounded, type Spread } from '../../domain/macro-route/bounds.js';
import type { MacroRouteInstance } from '../../domain/macro-route/instance.js';

/** The price of any breach, and of each whole side of the chip that it measures, in usual costs. */
const PENALTY = 1000;

/**
 * What a search adds to the cost of a layout that leaves its outline or moves a pre-placed block, so
 * that it is worse than every legal one. The layout is not made if there is nothing to keep to.
 */
export function breachPenalty(
  instance: MacroRouteInstance,
  usualCost: number,
): (spread: () => Spread) => number {
  if (!isBounded(instance)) return () => 0;
  const planned = instance.planned.instance;
  const side = Math.sqrt(leastBlockArea(planned.design));
  return (spread) => {
    const breaches = breachesOf(instance, planned, spread());
    const excess = breaches.reduce((sum, { length }) => sum + length, 0) / side;
    return excess > 0 ? PENALTY * (1 + Math.abs(usualCost)) * (1 + excess) : 0;
  };
}
