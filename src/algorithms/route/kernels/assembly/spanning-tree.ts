import { randomBelow } from './chance';
import { List } from './list';
import * as points from './point-tree';
import { isStopped, spend } from './polling';

/** The work is quadratic, so with more points than this left to join it heeds a stop. */
const LONG_WAY = 2000;

/** The points that are not joined yet, and for each its nearest joined point and the gap to it. */
const outside = new List();
const nearest = new List();
const gap = new List();

/** Joins the terminals by Prim's algorithm, with each distance stretched by up to `noise` percent. */
export function buildSpanningTree(noise: i32): void {
  const count = points.terminals;
  outside.resize(count);
  nearest.resize(count);
  gap.resize(count);
  for (let point = 0; point < count; point++) {
    outside[point] = point;
    gap[point] = i32.MAX_VALUE;
  }
  for (let left = count - 1, latest = left; left > 0; left--) {
    let best = 0;
    let leastGap = i32.MAX_VALUE;
    for (let at = 0; at < left; at++) {
      const point = outside[at];
      const distance = points.distance(point, latest) * (noise > 0 ? 100 + randomBelow(noise) : 1);
      if (distance < gap[point]) {
        gap[point] = distance;
        nearest[point] = latest;
      }
      if (gap[point] < leastGap) {
        leastGap = gap[point];
        best = at;
      }
    }
    if (left > LONG_WAY) {
      spend(left);
      if (isStopped()) {
        for (let at = 0; at < left; at++) points.join(outside[at], nearest[outside[at]]);
        return;
      }
    }
    latest = outside[best];
    outside[best] = outside[left - 1];
    points.join(latest, nearest[latest]);
  }
}
