import { coreOf, movableCells, type Layout } from '../../domain/place/layout.js';
import { copyPlacement, type Placement } from '../../domain/place/placement.js';
import type { Random } from '../random.js';

/** The movable cells at random, overlaps and all, in the middle `across` and `up` shares of the core. */
export function scatter(layout: Layout, random: Random, across = 1, up = 1): Placement {
  const placement = copyPlacement(layout.given);
  const { left, bottom, right, top } = coreOf(layout);
  const position = (share: number): number => 0.5 + share * (random.float() - 0.5);
  for (const cell of movableCells(layout)) {
    placement.x[cell] = left + position(across) * (right - left - layout.width[cell]);
    placement.y[cell] = bottom + position(up) * (top - bottom - layout.height[cell]);
    placement.orientation[cell] = 0;
  }
  return placement;
}
