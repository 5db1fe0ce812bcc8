import { demandOf, directionOf, layerOf, nodeOf, UP, type Mesh } from './grid.js';

/**
 * The steps of every net, in any order: net `n` has `count[n]` of them from `steps[first[n]]` on.
 * A new route is appended, so one net can change without the others moving.
 */
export interface Routes {
  readonly first: Int32Array;
  readonly count: Int32Array;
  steps: Int32Array;
  /** How much of `steps` has been written. */
  used: number;
}

/** A net, as a per-net cost sees it. Whoever evaluates sets the first three; the rest follows. */
export interface RouteNet {
  index: number;
  /** Steps from tile to tile. */
  length: number;
  /** One for each layer crossed. */
  vias: number;
  /** Distinct tiles and layers that hold a pin. */
  readonly pins: number;
  /** Half the perimeter of the box round the pins, in tiles. */
  readonly hpwl: number;
  readonly width: number;
  readonly activity: number;
  readonly criticality: number;
}

/** One net has been given another route. */
export interface Rerouting {
  readonly net: number;
  readonly before: Int32Array;
}

export function emptyRoutes(netCount: number): Routes {
  const [first, count] = [new Int32Array(netCount), new Int32Array(netCount)];
  return { first, count, steps: new Int32Array(0), used: 0 };
}

/** A view that no later change writes over. */
export function stepsOf({ first, count, steps }: Routes, net: number): Int32Array {
  return steps.subarray(first[net], first[net] + count[net]);
}

export function setRoute(
  routes: Routes,
  net: number,
  steps: ArrayLike<number>,
  length = steps.length,
): void {
  if (routes.used + length > routes.steps.length) {
    routes.count[net] = 0;
    const packed = copyRoutes(routes, 2 * (totalSteps(routes) + length + routes.count.length));
    routes.first.set(packed.first);
    routes.steps = packed.steps;
    routes.used = packed.used;
  }
  routes.first[net] = routes.used;
  routes.count[net] = length;
  for (let index = 0; index < length; index++) routes.steps[routes.used++] = steps[index];
}

/** Wires and vias of all nets: the contest's wire length. */
export function totalSteps({ count }: Routes): number {
  let total = 0;
  for (let net = 0; net < count.length; net++) total += count[net];
  return total;
}

/** A copy with the nets in order, no gaps, and room for `spare` more steps. */
export function copyRoutes(routes: Routes, spare = 0): Routes {
  const { first, count, steps } = routes;
  const copy = emptyRoutes(count.length);
  copy.steps = new Int32Array(totalSteps(routes) + spare);
  copy.count.set(count);
  let used = 0;
  for (let net = 0; net < count.length; net++) {
    copy.first[net] = used;
    for (let at = first[net], end = at + count[net]; at < end; at++) copy.steps[used++] = steps[at];
  }
  copy.used = used;
  return copy;
}

/** Sets what a per-net cost sees of a net's route. */
export function measureNet(
  { first, count, steps }: Routes,
  index: number,
  net: RouteNet,
): RouteNet {
  let vias = 0;
  for (let at = first[index], end = at + count[index]; at < end; at++) {
    if (directionOf(steps[at]) === UP) vias++;
  }
  net.index = index;
  net.vias = vias;
  net.length = count[index] - vias;
  return net;
}

/** By step, the capacity that the routes leave. Below 0 it is overflow. */
export function roomLeft(mesh: Mesh, { first, count, steps }: Routes): Int32Array {
  const room = mesh.capacity.slice();
  const stepsPerLayer = room.length / mesh.layers;
  for (let net = 0; net < mesh.netCount; net++) {
    // A route seldom changes layer, so the demand is kept for the steps from `base` on.
    let base = 0;
    let demand = demandOf(mesh, net, 0);
    for (let at = first[net], end = at + count[net]; at < end; at++) {
      const step = steps[at];
      if (directionOf(step) === UP) {
        if (mesh.closedVias) room[step] -= mesh.closedVias[nodeOf(step)];
        continue;
      }
      if (step < base || step >= base + stepsPerLayer) {
        const layer = layerOf(mesh, nodeOf(step));
        base = layer * stepsPerLayer;
        demand = demandOf(mesh, net, layer);
      }
      room[step] -= demand;
    }
  }
  return room;
}

export function totalOverflow(room: Int32Array): number {
  let overflow = 0;
  for (let step = 0; step < room.length; step++) if (room[step] < 0) overflow -= room[step];
  return overflow;
}
