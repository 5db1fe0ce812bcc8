import type { SiteMap } from '../rows/site-map.js';

/** Where cells would like the first of their sites to be. The arrays cover all of a layout's cells. */
export interface Wishes {
  readonly cells: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly span: Int32Array;
}

const NOBODY = -1;
/** Trades looked at before position is given up and the cells are only packed. */
const MAX_LOOKS = 3e7;

/**
 * Finds a segment for each cell that has -1 in `segmentOf`, when the room that is left lies in
 * pieces too small for them. Each is forced in, and its segment then trades wide cells for narrow
 * ones. Failing that, all cells are packed: regions' members first, and the widest first. False if even that leaves one out.
 */
export function makeRoom(sites: SiteMap, wishes: Wishes, segmentOf: Int32Array): boolean {
  const bins = new Bins(sites, wishes, segmentOf);
  const homeless = wishes.cells.filter((cell) => segmentOf[cell] < 0);
  if (homeless.every((cell) => bins.force(cell))) return true;
  segmentOf.fill(-1);
  return new Bins(sites, wishes, segmentOf).pack();
}

class Bins {
  private readonly room: number[];
  private readonly members: Set<number>[];
  private looks = 0;

  constructor(
    private readonly sites: SiteMap,
    private readonly wishes: Wishes,
    private readonly segmentOf: Int32Array,
  ) {
    this.room = sites.floor.segments.map((segment) => segment.sites);
    this.members = this.room.map(() => new Set());
    for (const cell of wishes.cells) if (segmentOf[cell] >= 0) this.add(cell, segmentOf[cell]);
  }

  force(cell: number): boolean {
    const segment = this.nearest(cell, (at) => this.sites.sitesOf(at));
    if (segment < 0) return false;
    this.add(cell, segment);
    while (this.room[segment] < 0) if (this.looks > MAX_LOOKS || !this.trade(segment)) return false;
    return true;
  }

  pack(): boolean {
    const { cells, span } = this.wishes;
    const isBound = (cell: number): number => Number(this.sites.floor.zones.regionOf(cell) >= 0);
    return cells
      .toSorted((a, b) => isBound(b) - isBound(a) || span[b] - span[a] || a - b)
      .every((cell) => {
        const segment = this.nearest(cell, (at) => this.room[at]);
        if (segment < 0) return this.force(cell);
        this.add(cell, segment);
        return true;
      });
  }

  /** Makes the trade that relieves `full` with the least displacement for each site gained. */
  private trade(full: number): boolean {
    const { span } = this.wishes;
    let best = { cost: Infinity, leaving: NOBODY, coming: NOBODY, segment: 0 };
    this.room.forEach((room, segment) => {
      if (room <= 0) return;
      const offers = this.nearestOfEachSpan(segment, full);
      for (const leaving of this.members[full]) {
        if (!this.sites.floor.admits(leaving, segment)) continue;
        for (const coming of offers) {
          const gain = span[leaving] - (coming === NOBODY ? 0 : span[coming]);
          if (gain <= 0 || gain > room) continue;
          const way =
            this.distance(leaving, segment) + (coming === NOBODY ? 0 : this.distance(coming, full));
          const cost = way / Math.min(gain, -this.room[full]);
          if (cost < best.cost) best = { cost, leaving, coming, segment };
        }
      }
      this.looks += offers.length * this.members[full].size + this.members[segment].size;
    });
    if (best.leaving === NOBODY) return false;
    this.transfer(best.leaving, best.segment);
    if (best.coming !== NOBODY) this.transfer(best.coming, full);
    return true;
  }

  private nearestOfEachSpan(segment: number, target: number): number[] {
    const nearest = new Map<number, number>();
    for (const cell of this.members[segment]) {
      if (!this.sites.floor.admits(cell, target)) continue;
      const rival = nearest.get(this.wishes.span[cell]);
      if (rival !== undefined && this.distance(rival, target) <= this.distance(cell, target))
        continue;
      nearest.set(this.wishes.span[cell], cell);
    }
    return [NOBODY, ...nearest.values()];
  }

  private nearest(cell: number, capacity: (segment: number) => number): number {
    let best = -1;
    for (let segment = 0; segment < this.room.length; segment++) {
      if (capacity(segment) < this.wishes.span[cell] || !this.sites.floor.admits(cell, segment))
        continue;
      if (best < 0 || this.distance(cell, segment) < this.distance(cell, best)) best = segment;
    }
    return best;
  }

  private distance(cell: number, segment: number): number {
    const { left, right, bottom } = this.sites.floor.segments[segment];
    const { x, y } = this.wishes;
    return Math.abs(y[cell] - bottom) + Math.max(0, left - x[cell], x[cell] - right);
  }

  private transfer(cell: number, segment: number): void {
    this.members[this.segmentOf[cell]].delete(cell);
    this.room[this.segmentOf[cell]] += this.wishes.span[cell];
    this.add(cell, segment);
  }

  private add(cell: number, segment: number): void {
    this.segmentOf[cell] = segment;
    this.members[segment].add(cell);
    this.room[segment] -= this.wishes.span[cell];
  }
}
