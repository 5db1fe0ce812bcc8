import { columns, rows } from './host';
import { column, netStart, pinNode, row } from './mesh';

/** A rectangle of tiles, both ends included. */
@final
export class Frame {
  left: i32 = 0;
  bottom: i32 = 0;
  right: i32 = -1;
  top: i32 = -1;

  clear(): void {
    this.left = this.bottom = 1 << 28;
    this.right = this.top = -1;
  }

  @inline
  cover(node: i32): void {
    this.left = min<i32>(this.left, column[node]);
    this.right = max<i32>(this.right, column[node]);
    this.bottom = min<i32>(this.bottom, row[node]);
    this.top = max<i32>(this.top, row[node]);
  }

  /** Becomes the box round a net's pins. */
  around(net: i32): void {
    this.clear();
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) this.cover(pinNode[pin]);
  }

  /** Grows on every side, but not beyond the grid. */
  widen(margin: i32): void {
    this.left = max(0, this.left - margin);
    this.bottom = max(0, this.bottom - margin);
    this.right = min(columns - 1, this.right + margin);
    this.top = min(rows - 1, this.top + margin);
  }

  @inline
  holds(node: i32): bool {
    const x: i32 = column[node];
    const y: i32 = row[node];
    return ((x - this.left) | (this.right - x) | (y - this.bottom) | (this.top - y)) >= 0;
  }

  get area(): i32 {
    return this.right < 0 ? 0 : (this.right - this.left + 1) * (this.top - this.bottom + 1);
  }
}
