// The routes that lie on the board, laid out like `Routes` in `src/domain/route/routes.ts`.
import { occupyAll, room, take, via, wire } from './board';
import { DistrictSets } from './districts';
import { netCount } from './host';
import { input, List } from './list';
import { capacity, directionOf, nodeOf, nodes, UP } from './mesh';

export const first = new StaticArray<i32>(netCount);
export const count = new StaticArray<i32>(netCount);
export const steps = new List();
/** The districts that each net's route enters, and one more set for whoever needs it. */
export const districts = new DistrictSets(netCount + 1);
/** By net, how many steps fit its place. */
const space = new StaticArray<i32>(netCount);
/** The counts of all nets and then their steps, as `keep` found them. */
const kept = new List();

/** Records a net's route. It takes no capacity by itself. */
export function setRoute(net: i32, source: List, from: i32, length: i32): void {
  if (length > space[net]) {
    first[net] = steps.length;
    space[net] = length + (length >> 2) + 2;
    steps.resize(steps.length + space[net]);
  }
  count[net] = length;
  steps.copy(first[net], source, from, length);
  districts.clear(net);
  for (let at = from; at < from + length; at++) districts.add(net, nodeOf(source[at]));
}

/** Replaces all routes by those of `input`: the counts of all nets, and then their steps. */
export function loadRoutes(): void {
  loadFrom(input);
}

export function keep(): void {
  kept.length = 0;
  for (let net = 0; net < netCount; net++) kept.push(count[net]);
  for (let net = 0; net < netCount; net++) kept.append(steps, first[net], count[net]);
}

/** Goes back to the kept routes. They then lie in the order of the nets, which is quickest to scan. */
export function restore(): void {
  loadFrom(kept);
}

function loadFrom(source: List): void {
  memory.copy(changetype<usize>(room), changetype<usize>(capacity), 16 * nodes);
  space.fill(0);
  steps.length = 0;
  for (let net = 0, from = netCount; net < netCount; from += source[net], net++) {
    first[net] = steps.length;
    setRoute(net, source, from, source[net]);
    take(net);
    occupyAll(source, from, source[net], 1);
  }
}

export function totalSteps(): i32 {
  let total = 0;
  for (let net = 0; net < netCount; net++) total += count[net];
  return total;
}

/** What the nets pay for their wires and vias, apart from congestion. */
export function totalCost(): f64 {
  let cost: f64 = 0;
  for (let net = 0; net < netCount; net++) {
    let vias = 0;
    for (let at = first[net]; at < first[net] + count[net]; at++)
      vias += i32(directionOf(steps[at]) === UP);
    cost += f64(vias) * via[net] + f64(count[net] - vias) * wire[net];
  }
  return cost;
}
