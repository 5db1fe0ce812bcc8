import type { FreeSpace, Piece } from './free-space.js';

/** Dijkstra's search through free space, for small whole costs. Starts may be added as it goes. */
export class PieceSearch {
  private readonly reached = new Map<Piece, { cost: number; from: Piece | undefined }>();
  private readonly buckets: (Piece[] | undefined)[] = [];
  private cursor = 0;

  /** `costOf` prices entering a node. Nothing is reached at more than `most`. */
  constructor(
    private readonly space: FreeSpace,
    private readonly costOf: (node: number) => number,
    private readonly most: number,
  ) {}

  start(piece: Piece): void {
    this.reach(piece, this.costOf(piece.node), undefined);
  }

  /** The nearest piece that has not been given at its present cost. */
  next(): Piece | undefined {
    for (; this.cursor < this.buckets.length; this.cursor++) {
      const { cursor } = this;
      for (let piece = this.buckets[cursor]?.pop(); piece; piece = this.buckets[cursor]?.pop()) {
        if (this.reached.get(piece)?.cost !== cursor) continue;
        for (const other of this.space.neighboursOf(piece))
          this.reach(other, cursor + this.costOf(other.node), piece);
        return piece;
      }
    }
    return undefined;
  }

  /** The way back from a piece to a start. The search then goes on from all of it at no cost. */
  settle(end: Piece): Piece[] {
    const way: Piece[] = [];
    for (let piece: Piece | undefined = end; piece;) {
      const entry = this.reached.get(piece);
      way.push(piece);
      piece = entry?.from;
      if (entry) entry.from = undefined;
    }
    for (const piece of way) this.reach(piece, 0, undefined);
    return way;
  }

  private reach(piece: Piece, cost: number, from: Piece | undefined): void {
    if (cost > this.most || cost >= (this.reached.get(piece)?.cost ?? Infinity)) return;
    this.reached.set(piece, { cost, from });
    (this.buckets[cost] ??= []).push(piece);
    this.cursor = Math.min(this.cursor, cost);
  }
}
