import type { Random } from '../../random.js';
import { after, EAST, NORTH, SIDES, SOUTH, WEST, type PlaneGraph } from './plane-graph.js';

/** Two rooms that share a wall: `first` is left of `second`, or below it. */
export interface Contact {
  readonly first: number;
  readonly second: number;
  readonly isBeside: boolean;
}

/**
 * Says of each edge which way its two rooms meet in a rectangular dual, by the canonical ordering
 * of Kant and He (1997). Vertices are peeled off a contour that runs from west to south. Of the
 * neighbours that a vertex uncovers, those up to the one that is peeled last lie to its left, and
 * the others below it. Where the order or the side of that last one is free, it is drawn at random.
 */
export function labelEdges(graph: PlaneGraph, random: Random): Contact[] {
  const contour = [WEST, NORTH, EAST, SOUTH];
  const isOnContour = Uint8Array.from(graph, (_, vertex) => (vertex < SIDES ? 1 : 0));
  const peeledNeighbours = new Int32Array(graph.length);
  const peeledAt = new Int32Array(graph.length).fill(graph.length);
  const uncovered = new Map<number, number[]>();
  const isFree = (vertex: number): boolean =>
    vertex >= SIDES &&
    peeledNeighbours[vertex] >= 2 &&
    graph[vertex].filter((other) => isOnContour[other]).length === 2;

  while (contour.length > 2) {
    const free = contour.filter(isFree);
    const vertex = [NORTH, EAST].at(uncovered.size) ?? free.at(random.int(free.length));
    if (vertex === undefined) throw new Error('the graph has no rectangular dual');
    const place = contour.indexOf(vertex);
    const fan = [contour[place - 1]];
    while (fan.at(-1) !== contour[place + 1]) fan.push(after(graph, vertex, fan[fan.length - 1]));
    contour.splice(place, 1, ...fan.slice(1, -1));
    isOnContour[vertex] = 0;
    for (const other of fan) {
      isOnContour[other] = 1;
      peeledNeighbours[other]++;
    }
    peeledAt[vertex] = uncovered.size;
    uncovered.set(vertex, fan);
  }

  return [...uncovered].flatMap(([second, fan]) => {
    const times = fan.map((vertex) => peeledAt[vertex]);
    const valley = times.indexOf(Math.max(...times));
    const base = Math.max(0, Math.min(fan.length - 2, valley - random.int(2)));
    return fan
      .map((first, index) => ({
        first,
        second,
        isBeside: second === EAST || (second !== NORTH && index <= base),
      }))
      .filter(({ first }) => Math.max(first, second) >= SIDES);
  });
}
