// The use of the mesh, seen by one net at a time: the net in hand.
import { hasClosedVias, layers, netCount } from './host';
import { lanesAt, setLanes } from './lanes';
import { List } from './list';
import {
  capacity,
  closedVias,
  directionOf,
  EAST,
  layerOf,
  layerSpacing,
  layerWidth,
  netWidth,
  nodeOf,
  nodes,
  NORTH,
  stepOf,
  tiles,
  UP,
} from './mesh';

/** By net, what a step of wire and a via cost. The host fills them. */
export const wire = new StaticArray<f32>(netCount);
export const via = new StaticArray<f32>(netCount);

/** By step, the capacity that is left. Below 0 it is overflow. */
export const room = new StaticArray<i32>(4 * nodes);
/** By step, what its congestion adds to its cost. */
export const price = new StaticArray<f32>(4 * nodes);
/** By layer, a bit for each direction that has any capacity there. No search takes the others. */
export const open = new StaticArray<i32>(layers);

/** By layer, the capacity that the net in hand takes. */
export const demand = new StaticArray<i32>(layers);
export let wireCost: f32 = 1;
export let viaCost: f32 = 1;
/** What a step costs more if the net in hand would overflow it. */
export let penalty: f32 = 0;

/** Follows the filling of the mesh. */
export function findOpenDirections(): void {
  for (let direction = EAST; direction <= NORTH; direction++) {
    let isAnyOpen = false;
    for (let node = 0; node < nodes; node++) {
      if (capacity[stepOf(node, direction)] <= 0) continue;
      open[layerOf[node]] |= 1 << direction;
      isAnyOpen = true;
    }
    // Nets must be joined even where a direction has no capacity at all.
    if (!isAnyOpen) open[min(direction, layers - 1)] |= 1 << direction;
  }
}

export function take(net: i32): void {
  for (let layer = 0; layer < layers; layer++)
    demand[layer] = max(netWidth[net], layerWidth[layer]) + layerSpacing[layer];
  wireCost = wire[net];
  viaCost = via[net];
}

export function setPenalty(value: f32): void {
  penalty = value;
}

/** Whether the net in hand would overflow a wire step that it does not use now. */
export function isFull(step: i32): bool {
  return room[step] < demand[layerOf[nodeOf(step)]];
}

/** What the via up from a node costs beyond `viaCost`. A closed one always overflows. */
export function viaSurcharge(node: i32): f32 {
  return hasClosedVias && closedVias[node] ? price[stepOf(node, UP)] + penalty : 0;
}

/** What the net in hand would pay for a step that it does not use now. */
export function costOf(step: i32): f32 {
  if (directionOf(step) === UP) return viaCost + viaSurcharge(nodeOf(step));
  return wireCost + price[step] + select<f32>(penalty, 0, isFull(step));
}

export function costOfAll(steps: List, first: i32, count: i32): f64 {
  let cost: f64 = 0;
  for (let at = first; at < first + count; at++) cost += costOf(steps[at]);
  return cost;
}

/** Lays the net in hand on a step (`times` 1) or lifts it off (-1). */
export function occupy(step: i32, times: i32): void {
  if (directionOf(step) !== UP) room[step] -= times * demand[layerOf[nodeOf(step)]];
  else if (hasClosedVias) room[step] -= times * closedVias[nodeOf(step)];
}

export function occupyAll(steps: List, first: i32, count: i32, times: i32): void {
  for (let at = first; at < first + count; at++) occupy(steps[at], times);
}

// The four steps of a node are the lanes of one vector.

export function totalOverflow(): f64 {
  let sums = i64x2.splat(0);
  for (let node = 0; node < nodes; node++) {
    const lacks = i32x4.min_s(lanesAt(room, 4 * node), i32x4.splat(0));
    sums = i64x2.sub(sums, i64x2.extend_low_i32x4_s(lacks));
    if (hasClosedVias) sums = i64x2.sub(sums, i64x2.extend_high_i32x4_s(lacks));
  }
  return f64(i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1));
}

/** The price of a step rises if it overflows, and falls if it has room for another wire. */
export function updatePrices(rise: f32, fall: f32): void {
  const zero = i32x4.splat(0);
  for (let layer = 0; layer < layers; layer++) {
    const pitch = i32x4.splat(max(1, layerWidth[layer] + layerSpacing[layer]));
    for (let node = layer * tiles; node < (layer + 1) * tiles; node++) {
      const left = lanesAt(room, 4 * node);
      const change = v128.or(
        v128.and(i32x4.lt_s(left, zero), f32x4.splat(rise)),
        v128.and(i32x4.ge_s(left, pitch), f32x4.splat(-fall)),
      );
      setLanes(price, 4 * node, f32x4.pmax(zero, f32x4.add(lanesAt(price, 4 * node), change)));
    }
  }
}
