import { bottlenecksOf, describeBottleneck } from './bottlenecks.js';
import {
  columnOf,
  directionOf,
  farNodeOf,
  Frame,
  layerOf,
  nodeCountOf,
  nodeOf,
  rowOf,
  UP,
  type Extent,
  type Mesh,
  type RouteGrid,
} from './grid.js';
import { roomLeft, stepsOf, totalOverflow, type Routes } from './routes.js';

const LISTED_EDGES = 5;
const LISTED_NETS = 5;

/** A step that is used above its capacity. */
export interface Overload {
  readonly step: number;
  readonly overflow: number;
  readonly nets: number[];
}

/** A node as the contest's files write it, but in tiles. */
function describeNode(extent: Extent, node: number): string {
  return `(${columnOf(extent, node)},${rowOf(extent, node)},${layerOf(extent, node) + 1})`;
}

/** The `count` steps with most overflow, each with the nets that cross it. */
export function worstOverloads(routes: Routes, room: Int32Array, count: number): Overload[] {
  const over: number[] = [];
  for (let step = 0; step < room.length; step++) if (room[step] < 0) over.push(step);
  if (over.length === 0) return [];
  const worst = over.sort((a, b) => room[a] - room[b]).slice(0, count);
  const overloads = new Map(
    worst.map((step): [number, Overload] => [step, { step, overflow: -room[step], nets: [] }]),
  );
  for (let net = 0; net < routes.count.length; net++) {
    for (const step of stepsOf(routes, net))
      if (room[step] < 0) overloads.get(step)?.nets.push(net);
  }
  return [...overloads.values()];
}

/** Says why a net's steps are no route, if they are not. Loops and stubs are allowed. */
export function connectionChecker(mesh: Mesh): (routes: Routes, net: number) => string | undefined {
  // A union-find forest over the nodes of one net at a time. Outside that net a parent is -1.
  const parent = new Int32Array(nodeCountOf(mesh)).fill(-1);
  const frame = new Frame();
  let pieces = 0;
  const rootOf = (node: number): number => {
    if (parent[node] < 0) {
      parent[node] = node;
      pieces++;
    }
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };

  return ({ first, count, steps }, net) => {
    if (count[net] === 0)
      return frame.around(mesh, net).halfPerimeter > 0 ? 'is not routed' : undefined;
    const end = first[net] + count[net];
    pieces = 0;
    for (let at = first[net]; at < end; at++) {
      const near = rootOf(nodeOf(steps[at]));
      const far = rootOf(farNodeOf(mesh, steps[at]));
      if (near !== far) pieces--;
      parent[near] = far;
    }
    let fault = pieces > 1 ? `is in ${pieces} pieces` : undefined;
    for (let pin = mesh.netStart[net]; pin < mesh.netStart[net + 1]; pin++) {
      if (parent[mesh.pinNode[pin]] < 0)
        fault = `misses its pin at ${describeNode(mesh, mesh.pinNode[pin])}`;
    }
    for (let at = first[net]; at < end; at++)
      parent[nodeOf(steps[at])] = parent[farNodeOf(mesh, steps[at])] = -1;
    return fault;
  };
}

/** Overflow first, with its proof if it cannot be avoided and its worst places; then open nets. */
export function* routeViolations(grid: RouteGrid, routes: Routes): Generator<string> {
  const room = roomLeft(grid, routes);
  const overflow = totalOverflow(room);
  if (overflow > 0) {
    const proof = bottlenecksOf(grid).at(0);
    yield `the total overflow is ${overflow}${proof ? `, and some is unavoidable: ${describeBottleneck(proof)}` : ''}`;
    for (const { step, overflow: excess, nets } of worstOverloads(routes, room, LISTED_EDGES)) {
      const edge = `${describeNode(grid, nodeOf(step))}-${describeNode(grid, farNodeOf(grid, step))}`;
      const names = nets
        .slice(0, LISTED_NETS)
        .map((net) => grid.netNames[net])
        .join(', ');
      const more = nets.length > LISTED_NETS ? ` and ${nets.length - LISTED_NETS} more` : '';
      yield directionOf(step) === UP
        ? `via ${edge} leads through an obstacle, and is used by ${names}${more}`
        : `edge ${edge} is ${excess} over its capacity ${grid.capacity[step]}, crossed by ${names}${more}`;
    }
  }
  const faultOf = connectionChecker(grid);
  for (let net = 0; net < grid.netCount; net++) {
    const fault = faultOf(routes, net);
    if (fault !== undefined) yield `net ${grid.netNames[net]} ${fault}`;
  }
}
