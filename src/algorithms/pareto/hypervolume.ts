type Point = readonly number[];

const covers = (a: Point, b: Point): boolean => a.every((cost, axis) => cost <= b[axis]);

/** The points that no other covers; of equal points, the first. */
function uncovered(points: readonly Point[]): Point[] {
  return points.filter(
    (point, i) =>
      !points.some((other, j) => covers(other, point) && (j < i || !covers(point, other))),
  );
}

/**
 * The volume that is dominated by some point and lies below `reference` on every axis. Exact, by
 * the WFG recursion (While, Bradstreet and Barone, 2012): taken from worst to best on the last
 * axis, each point adds its own box less what the later points cover of it.
 */
export function hypervolume(points: readonly Point[], reference: Point): number {
  const last = reference.length - 1;
  const inside = points.filter((point) => point.every((cost, axis) => cost < reference[axis]));
  if (last < 0) return inside.length > 0 ? 1 : 0;

  const sorted = uncovered(inside).sort((a, b) => b[last] - a[last]);
  const base = reference.slice(0, last);
  let volume = 0;
  for (const [index, point] of sorted.entries()) {
    const box = base.reduce((area, bound, axis) => area * (bound - point[axis]), 1);
    const shadows = sorted
      .slice(index + 1)
      .map((later) => base.map((_, axis) => Math.max(later[axis], point[axis])));
    volume += (reference[last] - point[last]) * (box - hypervolume(shadows, base));
  }
  return volume;
}
