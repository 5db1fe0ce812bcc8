import { incidenceOf } from '../../../domain/hypergraph.js';
import { INVERTED, MIRRORED } from '../../../domain/place/geometry.js';
import type { Layout } from '../../../domain/place/layout.js';
import { pinX, pinY, type Placement } from '../../../domain/place/placement.js';

/** From this many pins on, a net is measured again only if a pin moves on or across its box. */
const LARGE_NET = 24;

/** The position of every pin and the length of every net, kept up as cells move on trial. */
export class NetLengths {
  /** The pins of cell `c` are `cellPin[cellStart[c]]` up to `cellPin[cellStart[c + 1]]`. */
  readonly cellStart: Int32Array;
  readonly cellPin: Int32Array;
  readonly pinNet: Int32Array;
  /** The x of pin `p` at `2p`, and its y after it. */
  readonly point: Float64Array;
  /** As of the last commit. */
  readonly length: Float64Array;
  /** The nets on trial, and their new lengths once `measureTrial` has run. */
  readonly nets: Int32Array;
  readonly lengths: Float64Array;
  netCount = 0;
  /** The sides of the net last measured. */
  dx = 0;
  dy = 0;

  private readonly netStart: Int32Array;
  private readonly isOnTrial: Uint8Array;
  /** Left, bottom, right and top of each large net, as of the last commit. */
  private readonly box: Float64Array;

  /** With `listsAll`, a large net goes on trial even if its box cannot have changed. */
  constructor(
    private readonly layout: Layout,
    private readonly placement: Placement,
    private readonly listsAll: boolean,
  ) {
    const { netCount, netStart, pinCell, cellCount } = layout;
    const pins = pinCell.length;
    // With each pin as a net of its own, a cell's nets are its pins.
    const eachPin = new Int32Array(pins + 1).map((_, pin) => pin);
    const own = incidenceOf({
      vertexCount: cellCount,
      netCount: pins,
      netStart: eachPin,
      pinVertex: pinCell,
    });
    this.cellStart = own.vertexStart;
    this.cellPin = own.incidentNet;
    this.netStart = netStart;
    this.pinNet = new Int32Array(pins);
    for (let net = 0; net < netCount; net++)
      this.pinNet.fill(net, netStart[net], netStart[net + 1]);
    this.point = new Float64Array(2 * pins);
    this.length = new Float64Array(netCount);
    this.nets = new Int32Array(netCount);
    this.lengths = new Float64Array(netCount);
    this.isOnTrial = new Uint8Array(netCount);
    this.box = new Float64Array(4 * netCount);
    for (let pin = 0; pin < pins; pin++) {
      this.point[2 * pin] = pinX(layout, placement, pin);
      this.point[2 * pin + 1] = pinY(layout, placement, pin);
    }
    for (let net = 0; net < netCount; net++) this.length[net] = this.measure(net, true);
  }

  /** Follows an upright or inverted cell to where the placement now has it. */
  follow(cell: number, isTrial: boolean): void {
    const { layout, placement, point, cellPin, netStart, isOnTrial } = this;
    const x = placement.x[cell] + layout.width[cell] / 2;
    const y = placement.y[cell] + layout.height[cell] / 2;
    const signX = 1 - 2 * (placement.orientation[cell] & MIRRORED);
    const signY = 1 - (placement.orientation[cell] & INVERTED);
    for (let at = this.cellStart[cell], end = this.cellStart[cell + 1]; at < end; at++) {
      const pin = cellPin[at];
      const net = this.pinNet[pin];
      const isLarge = netStart[net + 1] - netStart[net] >= LARGE_NET;
      const wasInside = isLarge && isTrial && !this.listsAll && this.isInside(pin, net);
      point[2 * pin] = x + signX * layout.pinDx[pin];
      point[2 * pin + 1] = y + signY * layout.pinDy[pin];
      if (!isTrial || isOnTrial[net] === 1 || (wasInside && this.isInside(pin, net))) continue;
      isOnTrial[net] = 1;
      this.nets[this.netCount++] = net;
    }
  }

  /** Measures the nets on trial, and returns how much their weighted length has grown. */
  measureTrial(weight: Float64Array): number {
    let growth = 0;
    for (let at = 0; at < this.netCount; at++) {
      const net = this.nets[at];
      const length = this.measure(net, false);
      this.lengths[at] = length;
      growth += weight[net] * (length - this.length[net]);
    }
    return growth;
  }

  endTrial(keep: boolean): void {
    for (let at = 0; at < this.netCount; at++) {
      const net = this.nets[at];
      this.isOnTrial[net] = 0;
      if (!keep) continue;
      this.length[net] = this.lengths[at];
      if (this.netStart[net + 1] - this.netStart[net] >= LARGE_NET) this.measure(net, true);
    }
    this.netCount = 0;
  }

  /** The half-perimeter of a net. Most have two or three pins, and those need no branch. */
  measure(net: number, keepsBox: boolean): number {
    const { point } = this;
    const first = 2 * this.netStart[net];
    const end = 2 * this.netStart[net + 1];
    if (end - first > 6) this.scan(net, first, end, keepsBox);
    else if (end === first) this.dx = this.dy = 0;
    else {
      const middle = first + (((end - first) >> 2) << 1);
      this.dx = rangeOf(point[first], point[middle], point[end - 2]);
      this.dy = rangeOf(point[first + 1], point[middle + 1], point[end - 1]);
    }
    return this.dx + this.dy;
  }

  private scan(net: number, first: number, end: number, keepsBox: boolean): void {
    const { point, box } = this;
    let left = point[first];
    let bottom = point[first + 1];
    let right = left;
    let top = bottom;
    for (let at = first + 2; at < end; at += 2) {
      const x = point[at];
      const y = point[at + 1];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    this.dx = right - left;
    this.dy = top - bottom;
    if (!keepsBox) return;
    box[4 * net] = left;
    box[4 * net + 1] = bottom;
    box[4 * net + 2] = right;
    box[4 * net + 3] = top;
  }

  private isInside(pin: number, net: number): boolean {
    const { box } = this;
    const x = this.point[2 * pin];
    const y = this.point[2 * pin + 1];
    return x > box[4 * net] && y > box[4 * net + 1] && x < box[4 * net + 2] && y < box[4 * net + 3];
  }
}

function rangeOf(a: number, b: number, c: number): number {
  return (Math.abs(a - b) + Math.abs(b - c) + Math.abs(a - c)) / 2;
}
