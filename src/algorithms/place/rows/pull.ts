import type { Arrangement } from './arrangement.js';

/** A net with more pins than this hardly notices where one of them lies. */
const MAX_PINS = 100;

/** What the nets of one cell would measure with the cell elsewhere and all others where they are. */
export class Pull {
  /** How many nets pull, and for each its index and the half-perimeter of its other pins. */
  count = 0;
  readonly net: Int32Array;
  readonly rest: Float64Array;
  /** For each net, the least and greatest x of the cell's corner that add no length; likewise y. */
  private readonly xRange: Float64Array;
  private readonly yRange: Float64Array;

  constructor(private readonly arrangement: Arrangement) {
    const { cellStart } = arrangement.wires;
    const most = arrangement.site.reduce(
      (pins, _, cell) => Math.max(pins, cellStart[cell + 1] - cellStart[cell]),
      0,
    );
    this.net = new Int32Array(most);
    this.rest = new Float64Array(most);
    this.xRange = new Float64Array(2 * most);
    this.yRange = new Float64Array(2 * most);
  }

  /** Turns to `cell`. The cells marked in `absent` do not count. */
  on(cell: number, absent?: Uint8Array): this {
    const { wires, placement, instance } = this.arrangement;
    const { netStart, pinCell } = instance.layout;
    const { point } = wires;
    this.count = 0;
    for (let at = wires.cellStart[cell]; at < wires.cellStart[cell + 1]; at++) {
      const own = wires.cellPin[at];
      const net = wires.pinNet[own];
      const isRepeat = this.count > 0 && this.net[this.count - 1] === net;
      if (isRepeat || netStart[net + 1] - netStart[net] > MAX_PINS) continue;
      let left = Infinity;
      let right = -Infinity;
      let bottom = Infinity;
      let top = -Infinity;
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        if (pinCell[pin] === cell || absent?.[pinCell[pin]] === 1) continue;
        if (point[2 * pin] < left) left = point[2 * pin];
        if (point[2 * pin] > right) right = point[2 * pin];
        if (point[2 * pin + 1] < bottom) bottom = point[2 * pin + 1];
        if (point[2 * pin + 1] > top) top = point[2 * pin + 1];
      }
      if (left > right) continue;
      const dx = point[2 * own] - placement.x[cell];
      const dy = point[2 * own + 1] - placement.y[cell];
      this.xRange[2 * this.count] = left - dx;
      this.xRange[2 * this.count + 1] = right - dx;
      this.yRange[2 * this.count] = bottom - dy;
      this.yRange[2 * this.count + 1] = top - dy;
      this.rest[this.count] = right - left + top - bottom;
      this.net[this.count++] = net;
    }
    return this;
  }

  /** The length of the net at `index` with the cell's corner at (x, y). */
  lengthAt(index: number, x: number, y: number): number {
    const { xRange, yRange } = this;
    const alongX = Math.abs(x - xRange[2 * index]) + Math.abs(x - xRange[2 * index + 1]);
    const alongY = Math.abs(y - yRange[2 * index]) + Math.abs(y - yRange[2 * index + 1]);
    return (alongX + alongY + this.rest[index]) / 2;
  }

  /** The weighted length of all its nets with the cell's corner at (x, y). */
  costAt(x: number, y: number): number {
    const { netWeight } = this.arrangement;
    let cost = 0;
    for (let at = 0; at < this.count; at++)
      cost += netWeight[this.net[at]] * this.lengthAt(at, x, y);
    return cost;
  }

  /** The best x for the cell's corner that is nearest to `x`: between the medians of the ranges. */
  bestX(x: number): number {
    return this.nearestMedian(this.xRange, x);
  }

  bestY(y: number): number {
    return this.nearestMedian(this.yRange, y);
  }

  private nearestMedian(ranges: Float64Array, value: number): number {
    const { count } = this;
    if (count === 0) return value;
    const ends = ranges.slice(0, 2 * count).sort();
    return Math.min(ends[count], Math.max(ends[count - 1], value));
  }
}
