import type { Size } from '../../domain/floorplan/design.js';
import type { Boxes } from '../../domain/floorplan/floorplan.js';

/**
 * Two orders of the blocks (Murata, Fujiyoshi, Nakatake and Kajitani, 1996). A block that precedes
 * another in both is left of it; one that precedes it only in `minus` is below it.
 */
export interface SequencePair {
  readonly plus: Int32Array;
  readonly minus: Int32Array;
}

/** The pair that boxes satisfy. Two that overlap count as apart along the axis that is nearer. */
export function sequencePairOf({ x, y, width, height }: Boxes, epsilon: number): SequencePair {
  /** `sign` is 1 for `minus`, and -1 for `plus`, which is `minus` of the picture upside down. */
  const precedes = (a: number, b: number, sign: number): boolean => {
    const dx = x[b] - x[a] + (width[b] - width[a]) / 2;
    const dy = sign * (y[b] - y[a] + (height[b] - height[a]) / 2);
    const gapX = Math.abs(dx) - (width[a] + width[b]) / 2;
    const gapY = Math.abs(dy) - (height[a] + height[b]) / 2;
    if (gapX >= -epsilon && gapY >= -epsilon) return dx > 0 && dy > 0;
    return gapX >= gapY ? dx > 0 : dy > 0;
  };
  // A topological sort, which breaks a cycle at the block that waits for the fewest others.
  const order = (sign: number): Int32Array => {
    const waiting = new Int32Array(x.length);
    for (let a = 0; a < x.length; a++) {
      for (let b = 0; b < x.length; b++) if (precedes(a, b, sign)) waiting[b]++;
    }
    const blocks = Int32Array.from(x.keys());
    for (let done = 0; done < blocks.length; done++) {
      let next = done;
      for (let place = done; place < blocks.length && waiting[blocks[next]] > 0; place++) {
        if (waiting[blocks[place]] < waiting[blocks[next]]) next = place;
      }
      const block = blocks[next];
      blocks[next] = blocks[done];
      blocks[done] = block;
      for (let place = done + 1; place < blocks.length; place++) {
        if (precedes(block, blocks[place], sign)) waiting[blocks[place]]--;
      }
    }
    return blocks;
  };
  return { plus: order(-1), minus: order(1) };
}

/** Turns sequence pairs into positions, in O(n log n) (Tang, Tian and Wong, 2001). */
export class PairPacker {
  private readonly rank: Int32Array;
  /** A Fenwick tree of the farthest edge so far, by rank. */
  private readonly reach: Float64Array;
  private readonly latest: Float64Array;

  constructor(private readonly isFixed: Uint8Array) {
    this.rank = new Int32Array(isFixed.length);
    this.reach = new Float64Array(isFixed.length + 1);
    this.latest = new Float64Array(isFixed.length);
  }

  /**
   * Moves boxes apart as the pair says, each staying where it is if it can. They never overlap
   * afterwards; if the pair cannot be met in `room`, they overrun it or push a fixed one aside.
   */
  pack({ plus, minus }: SequencePair, boxes: Boxes, room: Size): void {
    const { rank } = this;
    for (let place = 0; place < plus.length; place++) rank[plus[place]] = place;
    this.packAxis(minus, boxes.x, boxes.width, room.width);
    for (let place = 0; place < plus.length; place++) rank[plus[place]] = plus.length - 1 - place;
    this.packAxis(minus, boxes.y, boxes.height, room.height);
  }

  private packAxis(order: Int32Array, start: Float64Array, side: Float64Array, end: number): void {
    const { rank, latest, isFixed } = this;
    const last = order.length - 1;
    this.reach.fill(-end);
    for (let place = last; place >= 0; place--) {
      const block = order[place];
      const bound = -this.farthest(last - rank[block], -end) - side[block];
      latest[block] = isFixed[block] ? start[block] : bound;
      this.extend(last - rank[block], -latest[block]);
    }
    this.reach.fill(0);
    for (let place = 0; place <= last; place++) {
      const block = order[place];
      start[block] = this.farthest(rank[block], Math.max(0, Math.min(start[block], latest[block])));
      this.extend(rank[block], start[block] + side[block]);
    }
  }

  /** The greatest of `floor` and the edges below `rank`. */
  private farthest(rank: number, floor: number): number {
    for (let node = rank; node > 0; node &= node - 1) {
      if (this.reach[node] > floor) floor = this.reach[node];
    }
    return floor;
  }

  private extend(rank: number, edge: number): void {
    const { reach } = this;
    for (let node = rank + 1; node < reach.length && reach[node] < edge; node += node & -node) {
      reach[node] = edge;
    }
  }
}
