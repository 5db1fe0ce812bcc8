import type { PointTree } from './point-tree.js';

const FAR = 1 << 29;

/** Prim's algorithm. */
export class SpanningTree {
  /** The points that are not joined yet, and for each its nearest joined point and the gap to it. */
  private outside = new Int32Array(0);
  private nearest = new Int32Array(0);
  private gap = new Int32Array(0);

  /** Joins the terminals of a tree that has no edges yet. */
  build(tree: PointTree): void {
    const { terminals, x, y } = tree;
    if (this.outside.length < terminals) {
      this.outside = new Int32Array(2 * terminals);
      this.nearest = new Int32Array(2 * terminals);
      this.gap = new Int32Array(2 * terminals);
    }
    const { outside, nearest, gap } = this;
    for (let point = 0; point < terminals; point++) {
      outside[point] = point;
      gap[point] = FAR;
    }
    for (let left = terminals - 1, latest = left; left > 0; left--) {
      const latestX = x[latest];
      const latestY = y[latest];
      let best = 0;
      let leastGap = FAR;
      for (let at = 0; at < left; at++) {
        const point = outside[at];
        const distance = Math.abs(x[point] - latestX) + Math.abs(y[point] - latestY);
        if (distance < gap[point]) {
          gap[point] = distance;
          nearest[point] = latest;
        }
        if (gap[point] < leastGap) {
          leastGap = gap[point];
          best = at;
        }
      }
      latest = outside[best];
      outside[best] = outside[left - 1];
      tree.join(latest, nearest[latest]);
    }
  }
}
