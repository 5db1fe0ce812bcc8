import type { Problems } from '../../domain/problems.js';
import type { Nets } from '../problem.js';

/** Compaction keeps the routes that it is given, so no cost of it is a sum over nets. */
export function compactNets(): Nets<Problems['compact']> {
  return {
    count: 0,
    name: String,
    cursor: () => ({ index: 0 }),
    visit: () => undefined,
    lowerBound: () => 0,
  };
}
