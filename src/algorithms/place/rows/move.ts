/** New sites for some cells. Together they must leave no overlap. */
export class Move {
  count = 0;
  readonly cell: Int32Array;
  readonly site: Int32Array;
  /** 1 if the cell is also turned over, left to right. */
  readonly flip: Uint8Array;

  constructor(capacity: number) {
    this.cell = new Int32Array(capacity);
    this.site = new Int32Array(capacity);
    this.flip = new Uint8Array(capacity);
  }

  clear(): void {
    this.count = 0;
  }

  add(cell: number, site: number, flip = 0): void {
    this.cell[this.count] = cell;
    this.site[this.count] = site;
    this.flip[this.count++] = flip;
  }

  copy(other: Move): void {
    this.clear();
    for (let at = 0; at < other.count; at++)
      this.add(other.cell[at], other.site[at], other.flip[at]);
  }
}
