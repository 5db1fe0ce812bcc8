import type { SiteMap } from '../rows/site-map.js';

const NONE = -1;

/**
 * Packs cells into segments from left to right with the least squared displacement, by the clusters
 * of Spindler, Schlichtmann and Johannes, "Abacus", 2008. Lengths are in sites from a segment's start.
 */
export class RowPacker {
  /** The sites taken in each segment. */
  readonly load: Int32Array;
  /** A cluster is a run of abutting cells, and is known by its last cell. */
  private readonly lastCell: Int32Array;
  private readonly previousCell: Int32Array;
  private readonly previousCluster: Int32Array;
  private readonly members: Int32Array;
  private readonly width: Int32Array;
  /** Where its cells would have the cluster start, on average. */
  private readonly wish: Float64Array;

  constructor(
    private readonly sites: SiteMap,
    private readonly span: Int32Array,
  ) {
    this.load = new Int32Array(sites.floor.segments.length);
    this.lastCell = new Int32Array(this.load.length).fill(NONE);
    this.previousCell = new Int32Array(span.length);
    this.previousCluster = new Int32Array(span.length);
    this.members = new Int32Array(span.length);
    this.width = new Int32Array(span.length);
    this.wish = new Float64Array(span.length);
  }

  room(segment: number): number {
    return this.sites.sitesOf(segment) - this.load[segment];
  }

  /**
   * How much the segment's squared displacement would grow with `cell` at its end, wishing to start
   * at `target`. With `abuts`, the cell keeps to the one before it even if it need not.
   */
  trial(segment: number, cell: number, target: number, abuts = false): number {
    const size = this.sites.sitesOf(segment);
    let members = 1;
    let width = this.span[cell];
    let wish = target;
    let growth = 0;
    let before = this.lastCell[segment];
    for (; before !== NONE; before = this.previousCluster[before]) {
      const start = startOf(this.wish[before], this.width[before], size);
      const isClear = start + this.width[before] <= startOf(wish, width, size);
      if (isClear && !(abuts && members === 1)) break;
      const others = this.members[before];
      const conflict = wish - this.width[before] - this.wish[before];
      growth += ((others * members) / (others + members)) * conflict ** 2;
      growth -= others * (start - this.wish[before]) ** 2;
      wish = this.wish[before] + (conflict * members) / (others + members);
      members += others;
      width += this.width[before];
    }
    this.previousCluster[cell] = before;
    this.members[cell] = members;
    this.width[cell] = width;
    this.wish[cell] = wish;
    return growth + members * (startOf(wish, width, size) - wish) ** 2;
  }

  append(segment: number, cell: number, target: number, abuts = false): void {
    this.trial(segment, cell, target, abuts);
    this.previousCell[cell] = this.lastCell[segment];
    this.lastCell[segment] = cell;
    this.load[segment] += this.span[cell];
  }

  /** Writes down the site of every cell that was appended, and empties the segments. */
  finish(site: Int32Array, segments: Iterable<number> = this.load.keys()): void {
    for (const segment of segments) {
      for (
        let cluster = this.lastCell[segment];
        cluster !== NONE;
        cluster = this.previousCluster[cluster]
      ) {
        const start = startOf(this.wish[cluster], this.width[cluster], this.sites.sitesOf(segment));
        let end = this.sites.first[segment] + start + this.width[cluster];
        for (let cell = cluster, left = this.members[cluster]; left > 0; left--) {
          site[cell] = end -= this.span[cell];
          cell = this.previousCell[cell];
        }
      }
      this.lastCell[segment] = NONE;
      this.load[segment] = 0;
    }
  }
}

function startOf(wish: number, width: number, size: number): number {
  return Math.max(0, Math.min(size - width, Math.round(wish)));
}
