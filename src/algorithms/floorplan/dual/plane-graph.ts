import type { Connection } from '../../../domain/floorplan/design.js';
import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Point } from '../../../domain/place/geometry.js';
import type { Random } from '../../random.js';

/** The first four vertices are the sides of the chip. Block b is vertex `SIDES + b`. */
export const [WEST, SOUTH, EAST, NORTH] = [0, 1, 2, 3];
export const SIDES = 4;

/** For each vertex, its neighbours in anticlockwise order. */
export type PlaneGraph = number[][];

/** Keeps any three vertices off one line, as a share of the drawing's side. */
const JITTER = 1e-3;
/** How far out the sides' vertices lie, so that edges to them run nearly straight across or up. */
const FAR = 20;

/**
 * Planarises the connection graph and triangulates it, on a drawing that has each block at the
 * centre of its box. Connections go in by weight over length unless they cross an earlier one, and
 * then the shortest edges that cross none, until every face inside the four sides is a triangle.
 * A connection that is longer than `reach` sides of a typical block gets no such preference.
 */
export function triangulated(
  connections: readonly Connection[],
  { x, y, width, height }: Boxes,
  reach: number,
  random: Random,
): PlaneGraph {
  const scaled = (start: Float64Array, side: Float64Array): Float64Array => {
    const least = Math.min(...start);
    const span = Math.max(...start.map((edge, block) => edge + side[block])) - least;
    return start.map(
      (edge, block) => (edge + side[block] / 2 - least) / span - 0.5 + JITTER * random.float(),
    );
  };
  const up = scaled(y, height);
  const points: Point[] = [
    [-FAR, 0],
    [0, -FAR],
    [FAR, 0],
    [0, FAR],
  ];
  scaled(x, width).forEach((across, block) => points.push([across, up[block]]));
  const [px, py] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));

  const turn = (a: number, b: number, c: number): boolean =>
    (px[b] - px[a]) * (py[c] - py[a]) > (py[b] - py[a]) * (px[c] - px[a]);
  const graph: PlaneGraph = points.map(() => []);
  const ends: number[] = [];
  function join(a: number, b: number): void {
    if (graph[a].includes(b)) return;
    for (let index = 0; index < ends.length; index += 2) {
      const c = ends[index];
      const d = ends[index + 1];
      if (c === a || c === b || d === a || d === b) continue;
      if (turn(a, b, c) !== turn(a, b, d) && turn(c, d, a) !== turn(c, d, b)) return;
    }
    ends.push(a, b);
    graph[a].push(b);
    graph[b].push(a);
  }
  /** A side is as far from a block as the block's mirror image in it is. */
  const distance = (a: number, b: number): number =>
    b < SIDES
      ? 1 - (2 * (px[a] * px[b] + py[a] * py[b])) / FAR
      : Math.hypot(px[a] - px[b], py[a] - py[b]);
  const joinAll = (edges: { a: number; b: number; rank: number }[]): void => {
    for (const { a, b } of edges.sort((one, other) => one.rank - other.rank)) join(a, b);
  };

  for (let side = 0; side < SIDES; side++) join(side, (side + 1) % SIDES);
  const longest = reach / Math.sqrt(x.length);
  joinAll(
    connections.flatMap(({ first, second, weight }) => {
      const [a, b] = [SIDES + first, SIDES + second];
      return distance(a, b) > longest ? [] : { a, b, rank: distance(a, b) / weight };
    }),
  );
  joinAll(
    points.flatMap((_, a) =>
      Array.from({ length: a < SIDES ? 0 : a }, (__, b) => ({ a, b, rank: distance(a, b) })),
    ),
  );
  return graph.map((neighbours, a) => {
    const angle = (b: number): number => Math.atan2(py[b] - py[a], px[b] - px[a]);
    return neighbours.sort((b, c) => angle(b) - angle(c));
  });
}

/** The neighbour of `vertex` that follows `neighbour` anticlockwise. */
export function after(graph: PlaneGraph, vertex: number, neighbour: number): number {
  const around = graph[vertex];
  return around[(around.indexOf(neighbour) + 1) % around.length];
}

/**
 * A triangle with vertices inside it has no rectangular dual. Each loses its lightest edge: by a
 * flip where that makes no new such triangle, and else to a new vertex, which becomes an empty room.
 */
export function removeSeparatingTriangles(
  graph: PlaneGraph,
  weightOf: (a: number, b: number) => number,
): void {
  for (let triangle = separating(graph); triangle; triangle = separating(graph)) {
    const corners = triangle;
    const options = corners
      .map((u, index) => {
        const [v, w] = [corners[(index + 1) % 3], corners[(index + 2) % 3]];
        const [left, right] = [after(graph, u, v), after(graph, v, u)];
        const flips = !graph[left].includes(w) || !graph[right].includes(w);
        return { u, v, left, right, flips: flips && Math.max(left, right) >= SIDES };
      })
      .filter(({ u, v }) => Math.max(u, v) >= SIDES)
      .sort((a, b) => weightOf(a.u, a.v) - weightOf(b.u, b.v) || Number(b.flips) - Number(a.flips));
    const [{ u, v, left, right, flips }] = options;
    const room = flips ? undefined : graph.push([v, left, u, right]) - 1;
    const replacement = room === undefined ? [] : [room];
    graph[u].splice(graph[u].indexOf(v), 1, ...replacement);
    graph[v].splice(graph[v].indexOf(u), 1, ...replacement);
    graph[left].splice(graph[left].indexOf(u) + 1, 0, room ?? right);
    graph[right].splice(graph[right].indexOf(v) + 1, 0, room ?? left);
  }
}

function separating(graph: PlaneGraph): number[] | undefined {
  for (let u = SIDES; u < graph.length; u++) {
    for (const v of graph[u]) {
      const [left, right] = [after(graph, u, v), after(graph, v, u)];
      const w = graph[u].find(
        (third) => third !== left && third !== right && graph[v].includes(third),
      );
      if (w !== undefined) return [u, v, w];
    }
  }
  return undefined;
}
