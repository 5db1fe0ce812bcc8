import type { Job } from '../../parallel/job.js';
import { floorAround } from '../legalise/macros.js';
import { Arrangement } from './arrangement.js';
import type { Seating } from './seating.js';
import { SiteMap } from './site-map.js';

/** What every thread needs to build its own arrangement. */
export interface Workshop {
  readonly seating: Seating;
  readonly netWeight: Float64Array;
}

/** The state of an arrangement, which is all that passes between threads. */
export interface Seats {
  readonly site: Int32Array;
  readonly orientation: Uint8Array;
}

/** Some of the rows, to be worked on while the cells of all others stand still. */
export interface Share<Work> extends Seats {
  /** 1 for each segment of the share. */
  readonly open: Uint8Array;
  readonly work: Work;
}

export type ShareJob<Work> = Job<Workshop, Share<Work>, Seats>;

export function workshopOf({ instance, placement, span, site, netWeight }: Arrangement): Workshop {
  return { seating: { instance, placement, span, site }, netWeight };
}

export function seatsOf({ site, placement }: Arrangement): Seats {
  return { site: site.slice(), orientation: placement.orientation.slice() };
}

/** The `prepare` of a job whose tasks are shares. `start` is called once on each thread. */
export function onShares<Work>(
  start: (arrangement: Arrangement, shouldStop: () => boolean) => (share: Share<Work>) => void,
): ShareJob<Work>['prepare'] {
  return ({ seating, netWeight }, shouldStop) => {
    const { layout } = seating.instance;
    const sites = new SiteMap(floorAround(layout, seating.placement), layout);
    const arrangement = new Arrangement(seating, sites, netWeight.slice());
    const work = start(arrangement, shouldStop);
    return (share) => {
      arrangement.jump(share.site, share.orientation);
      work(share);
      return seatsOf(arrangement);
    };
  };
}

/** `count` shares of the arrangement. The loose pads go with the first. */
export function divide<Work>(
  arrangement: Arrangement,
  count: number,
  shareOfLevel: (level: number) => number,
  work: (share: number) => Work,
): Share<Work>[] {
  const { floor, turn } = arrangement.sites;
  const seats = seatsOf(arrangement);
  const shareOf = (segment: number): number =>
    segment < floor.segments.length ? shareOfLevel(floor.segments[segment].level) : 0;
  return Array.from({ length: count }, (_, share) => ({
    ...seats,
    open: turn.map((__, segment) => Number(shareOf(segment) === share)),
    work: work(share),
  }));
}

/** For each level, the share of the standard cells that lie below it. */
export function levelRanks(arrangement: Arrangement): Float64Array {
  const { floor, segmentAt } = arrangement.sites;
  const ranks = new Float64Array(floor.levels.length + 1);
  for (const cell of arrangement.cells) {
    if (!arrangement.isPad(cell))
      ranks[floor.segments[segmentAt[arrangement.site[cell]]].level + 1]++;
  }
  for (let level = 1; level < ranks.length; level++) ranks[level] += ranks[level - 1];
  return ranks.map((rank) => rank / (ranks[ranks.length - 1] + 1));
}

/** Takes each cell from the result of the share that it was in. */
export function merged<Work>(
  arrangement: Arrangement,
  shares: readonly Share<Work>[],
  results: readonly Seats[],
): [site: Int32Array, orientation: Uint8Array] {
  const { site, orientation } = seatsOf(arrangement);
  const shareOf = Int32Array.from(shares[0].open, (_, segment) =>
    shares.findIndex(({ open }) => open[segment]),
  );
  for (const cell of arrangement.cells) {
    const result = results[shareOf[arrangement.sites.segmentAt[site[cell]]]];
    site[cell] = result.site[cell];
    orientation[cell] = result.orientation[cell];
  }
  return [site, orientation];
}

/** The cells of a share, or all, in the order of their sites: standard cells first, then pads. */
export function cellsInOrder(
  { owner, span, sites }: Arrangement,
  open?: Uint8Array,
): [cells: Int32Array, pads: Int32Array] {
  const lists: [number[], number[]] = [[], []];
  for (let segment = 0; segment < sites.left.length; segment++) {
    if (open?.[segment] === 0) continue;
    const list = lists[Number(segment >= sites.floor.segments.length)];
    for (let at = sites.first[segment]; at < sites.first[segment + 1];) {
      const cell = owner[at];
      if (cell >= 0) list.push(cell);
      at += cell >= 0 ? span[cell] : 1;
    }
  }
  return [Int32Array.from(lists[0]), Int32Array.from(lists[1])];
}
