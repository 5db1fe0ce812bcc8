import { directionOf, nodeOf, strideOf, type Extent } from './grid.js';

/**
 * Joins steps that follow each other in the list and lie in a line, and visits each such run with
 * its two end nodes. Our routers list a route branch by branch, so their runs are long.
 */
export function visitSegments(
  extent: Extent,
  steps: Int32Array,
  visit: (from: number, to: number) => void,
): void {
  for (let at = 0; at < steps.length;) {
    const stride = strideOf(extent, directionOf(steps[at]));
    let low = steps[at++];
    let high = low;
    for (; at < steps.length; at++) {
      if (steps[at] === low - 4 * stride) low = steps[at];
      else if (steps[at] === high + 4 * stride) high = steps[at];
      else break;
    }
    visit(nodeOf(low), nodeOf(high) + stride);
  }
}
