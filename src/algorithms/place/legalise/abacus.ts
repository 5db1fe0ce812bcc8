import type { SiteMap } from '../rows/site-map.js';
import { makeRoom, type Wishes } from './make-room.js';
import { Reservations } from './reservations.js';
import { RowPacker } from './row-packer.js';

/**
 * Gives each cell a site near its wish, after Abacus: from left to right, each joins the segment
 * where it adds the least squared displacement. Returns false if they cannot all be fitted in.
 */
export function abacus(sites: SiteMap, wishes: Wishes, site: Int32Array): boolean {
  const { x, span } = wishes;
  const { floor } = sites;
  const centre = x.map((left, cell) => left + (span[cell] * floor.kindFor(cell).step) / 2);
  const order = wishes.cells.toSorted((a, b) => centre[a] - centre[b] || a - b);
  const packer = new RowPacker(sites, span);
  const segmentOf = new Int32Array(span.length);
  const append = (cell: number): void =>
    packer.append(
      segmentOf[cell],
      cell,
      (x[cell] - sites.left[segmentOf[cell]]) / sites.step[segmentOf[cell]],
    );
  const reservations = new Reservations(floor, wishes);

  let isComplete = true;
  for (const cell of order) {
    segmentOf[cell] = cheapestSegment(sites, packer, reservations, wishes, cell);
    isComplete &&= segmentOf[cell] >= 0;
    if (segmentOf[cell] < 0) continue;
    append(cell);
    reservations.enter(cell, segmentOf[cell]);
  }
  packer.finish(site);
  if (isComplete) return true;
  if (!makeRoom(sites, wishes, segmentOf)) return false;
  order.forEach(append);
  packer.finish(site);
  return true;
}

/** -1 if no segment has room. */
function cheapestSegment(
  sites: SiteMap,
  packer: RowPacker,
  reservations: Reservations,
  { x, y, span }: Wishes,
  cell: number,
): number {
  const { levels, levelStart } = sites.floor;
  const { step } = sites.floor.kindFor(cell);
  let best = -1;
  let least = Infinity;
  let above = sites.floor.nearestLevel(y[cell]);
  for (let below = above - 1; below >= 0 || above < levels.length;) {
    const goesUp =
      below < 0 || (above < levels.length && levels[above] - y[cell] <= y[cell] - levels[below]);
    const level = goesUp ? above++ : below--;
    const climb = ((levels[level] - y[cell]) / step) ** 2;
    if (climb >= least) break;
    for (let segment = levelStart[level]; segment < levelStart[level + 1]; segment++) {
      if (packer.room(segment) < span[cell]) continue;
      const target = (x[cell] - sites.left[segment]) / step;
      const outside = Math.max(0, -target, target + span[cell] - sites.sitesOf(segment));
      if (climb + outside ** 2 >= least || !reservations.admits(cell, segment)) continue;
      const cost = climb + packer.trial(segment, cell, target);
      if (cost >= least) continue;
      least = cost;
      best = segment;
    }
  }
  return best;
}
