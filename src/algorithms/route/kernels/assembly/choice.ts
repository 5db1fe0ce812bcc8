// Which nets a pass tries. Each is entered with the node where its work is likely to lie.
import { price, room } from './board';
import { enter } from './dealing';
import { Frame } from './frame';
import { netCount } from './host';
import { lanesAt } from './lanes';
import { netStart, nodeOf, nodes, pinNode } from './mesh';
import { count, districts, first, steps } from './routes';

/** A net that finds nothing better sits out one more pass each time, up to this many. */
const MAX_REST = 5;

/** By net, a step count at which it is not worth trying to shorten. The host fills it. */
export const shortest = new StaticArray<i32>(netCount);
/** By net, its tries in a row that found nothing, and the passes that it has yet to sit out. */
const failures = new StaticArray<i32>(netCount);
const rest = new StaticArray<i32>(netCount);
/** As the last choice found them: by node, a bit for each overflowing step; by net, that it had none. */
const overflowed = new StaticArray<u8>(nodes);
const isClear = new StaticArray<bool>(netCount);
const frame = new Frame();

/** The nets without routes whose pins enclose more than one tile, and at most `area`. */
export function chooseUnrouted(area: f64): void {
  for (let net = 0; net < netCount; net++) {
    if (count[net] > 0) continue;
    frame.around(net);
    if (frame.area > 1 && f64(frame.area) <= area) enter(net, pinNode[netStart[net]]);
  }
}

/** The nets that overflow, but for those that rest. */
export function chooseOverflowing(): void {
  const newlyOverflowing = netCount;
  districts.clear(newlyOverflowing);
  for (let node = 0; node < nodes; node++) {
    const overflowing = u8(i32x4.bitmask(lanesAt(room, 4 * node)));
    if (overflowing & ~overflowed[node]) districts.add(newlyOverflowing, node);
    overflowed[node] = overflowing;
  }
  for (let net = 0; net < netCount; net++) {
    if (isClear[net] && !districts.meet(net, newlyOverflowing)) continue;
    if (rest[net] > 0) {
      rest[net]--;
      continue;
    }
    const step = congestedStepOf(net, false);
    isClear[net] = step < 0;
    if (step < 0) continue;
    rest[net] = failures[net];
    failures[net] = min(MAX_REST, failures[net] + 1);
    enter(net, nodeOf(step));
  }
}

/** The nets that are longer than `shortest`, overflow or pay a price. */
export function chooseImprovable(): void {
  for (let net = 0; net < netCount; net++) {
    const step = congestedStepOf(net, true);
    if (step >= 0) enter(net, nodeOf(step));
    else if (count[net] > shortest[net]) enter(net, pinNode[netStart[net]]);
  }
}

/** The routed nets with more than this many pins. */
export function chooseByPins(pins: i32): void {
  for (let net = 0; net < netCount; net++) {
    if (count[net] > 0 && netStart[net + 1] - netStart[net] > pins)
      enter(net, pinNode[netStart[net]]);
  }
}

/** A net with a new route is looked at in the next choice. */
export function wake(net: i32): void {
  failures[net] = 0;
  rest[net] = 0;
  isClear[net] = false;
}

export function wakeAll(): void {
  failures.fill(0);
  rest.fill(0);
  isClear.fill(false);
}

/** A net's first step that overflows or, if that counts, has a price; else -1. */
function congestedStepOf(net: i32, countsPrices: bool): i32 {
  const items = steps.items;
  const left = room;
  for (let at = first[net], end = at + count[net]; at < end; at++) {
    const step = items[at];
    if (left[step] < 0 || (countsPrices && price[step] > 0)) return step;
  }
  return -1;
}
