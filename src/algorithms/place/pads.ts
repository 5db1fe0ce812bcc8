import { boundsOf, countBelow, type Point } from '../../domain/place/geometry.js';
import type { Layout } from '../../domain/place/layout.js';
import { pinX, pinY, type Placement } from '../../domain/place/placement.js';
import type { Random } from '../random.js';
import { cheapestAssignment } from './rows/assignment.js';

/** The assignment takes cubic time, so more pads than this are matched in random groups. */
const GROUP_SIZE = 160;

/** Lets the loose pads trade places and take vacant ones, so that each lies near the rest of its net. False if none can. */
export function improvePads(
  layout: Layout,
  placement: Placement,
  netWeight: Float64Array,
  random: Random,
): boolean {
  const pads = layout.loosePads?.slice();
  if (!pads) return false;
  const { netStart, pinCell } = layout;
  const isPad = new Set(pads);
  const costOf = new Map<number, (at: Point) => number>();
  pinCell.forEach((pad, own) => {
    if (!isPad.has(pad)) return;
    const net = countBelow(netStart, own + 1) - 1;
    const others: Point[] = [];
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      if (pin !== own) others.push([pinX(layout, placement, pin), pinY(layout, placement, pin)]);
    }
    if (others.length === 0) return;
    const { left, bottom, right, top } = boundsOf(others);
    costOf.set(
      pad,
      ([x, y]) =>
        netWeight[net] * (Math.max(0, left - x, x - right) + Math.max(0, bottom - y, y - top)),
    );
  });

  random.shuffle(pads);
  for (let first = 0; first < pads.length; first += GROUP_SIZE) {
    const group = [...pads.subarray(first, first + GROUP_SIZE)];
    const places = group.map((pad): Point => [placement.x[pad], placement.y[pad]]);
    const costs = Float64Array.from(
      group.flatMap((pad) => places.map(costOf.get(pad) ?? (() => 0))),
    );
    cheapestAssignment(costs, group.length).forEach((place, at) => {
      [placement.x[group[at]], placement.y[group[at]]] = places[place];
    });
  }
  if (layout.padPlaces) takeVacancies(layout.padPlaces, pads, placement, costOf);
  return true;
}

/** Moves each pad in turn to the place that no pad has and that suits it best, if that beats its own. */
function takeVacancies(
  places: readonly Point[],
  pads: Int32Array,
  { x, y }: Placement,
  costOf: ReadonlyMap<number, (at: Point) => number>,
): void {
  const taken = new Set(Array.from(pads, (pad) => `${x[pad]} ${y[pad]}`));
  const vacant = places.filter((place) => !taken.has(place.join(' ')));
  for (const pad of pads) {
    const cost = costOf.get(pad);
    if (!cost) continue;
    const own: Point = [x[pad], y[pad]];
    let [best, least] = [-1, cost(own)];
    for (let at = 0; at < vacant.length; at++) {
      const price = cost(vacant[at]);
      if (price < least) [best, least] = [at, price];
    }
    if (best < 0) continue;
    [x[pad], y[pad]] = vacant[best];
    vacant[best] = own;
  }
}
