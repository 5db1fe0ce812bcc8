import type { BinGrid } from '../../../domain/place/bin-grid.js';
import type { Floor } from '../../../domain/place/floor.js';
import type { PlaceInstance } from '../../../domain/place/instance.js';
import { pinX, pinY, type Placement } from '../../../domain/place/placement.js';
import type { KernelArrays, Sizes } from '../kernels/memory-plan.js';

/** Nets are sorted by size within blocks of this many, which makes the kernel's loops predictable. */
const SORTED_BLOCK = 1024;

/** Cells to spread over a floor. All others stay where `placement` has them. */
export interface Spreading {
  readonly instance: PlaceInstance;
  readonly floor: Floor;
  readonly cells: Int32Array;
  /** The width that each cell of the layout claims, padding included. */
  readonly claim: Float64Array;
  readonly netWeight: Float64Array;
  readonly placement: Placement;
}

/** The nets that a spreading can change, as the kernels see them. */
export class KernelNets {
  /** The object of each cell of the layout; for one that stays, the anchor at the origin. */
  private readonly objectOf: Int32Array;
  private readonly nets: Int32Array;

  constructor(
    private readonly task: Spreading,
    private readonly anchor: number,
  ) {
    this.objectOf = new Int32Array(task.instance.layout.cellCount).fill(anchor);
    task.cells.forEach((cell, object) => (this.objectOf[cell] = object));
    const blockOf = (net: number): number => Math.floor(net / SORTED_BLOCK);
    this.nets = this.liveNets().sort(
      (a, b) => blockOf(a) - blockOf(b) || this.degreeOf(a) - this.degreeOf(b) || a - b,
    );
  }

  sizes(): Pick<Sizes, 'netCount' | 'pinCount' | 'largestNet'> {
    const degrees = this.nets.map((net) => this.degreeOf(net));
    return {
      netCount: degrees.length,
      pinCount: degrees.reduce((sum, degree) => sum + degree, 0),
      largestNet: degrees.reduce((most, degree) => Math.max(most, degree), 0),
    };
  }

  /** Writes the net weights and the pins' offsets, which for fixed pins are their positions. */
  refresh({ netWeight, pinOffset, pull }: KernelArrays, { area, binWidth }: BinGrid): void {
    const { instance, floor, placement } = this.task;
    const { layout, mayMirror } = instance;

    const rowsAlternate = floor.segments.some(({ facing }) => facing === 'down');
    const meanWeight =
      this.nets.reduce((sum, net) => sum + this.task.netWeight[net], 0) / this.nets.length;
    pull.fill(0);
    let at = 0;
    this.nets.forEach((net, index) => {
      netWeight[index] = this.task.netWeight[net] / (meanWeight || 1);
      const degree = this.degreeOf(net);
      for (let pin = layout.netStart[net]; pin < layout.netStart[net + 1]; pin++) {
        const cell = layout.pinCell[pin];
        const stays = this.objectOf[cell] === this.anchor;
        // Along an axis on which a cell may yet be mirrored, its centre is the best guess.
        const isMacro = floor.isMacro(layout, cell);
        const dx = mayMirror[cell] && !isMacro ? 0 : layout.pinDx[pin];
        const dy = rowsAlternate && !isMacro ? 0 : layout.pinDy[pin];
        pinOffset[at++] = (stays ? pinX(layout, placement, pin) - area.left : dx) / binWidth;
        pinOffset[at++] = (stays ? pinY(layout, placement, pin) - area.bottom : dy) / binWidth;
        pull[this.objectOf[cell]] += netWeight[index] * Math.sqrt(2 / degree);
      }
    });
  }

  private liveNets(): Int32Array {
    const { netCount, netStart, pinCell } = this.task.instance.layout;
    const nets = new Int32Array(netCount).map((_, net) => net);
    return nets.filter((net) => {
      const first = this.objectOf[pinCell[netStart[net]]];
      for (let pin = netStart[net] + 1; pin < netStart[net + 1]; pin++) {
        if (this.objectOf[pinCell[pin]] !== first) return true;
      }
      return false;
    });
  }

  link({ netStart, pinObject, pinSlot, slotStart }: KernelArrays): void {
    const { layout } = this.task.instance;

    let at = 0;
    this.nets.forEach((net, index) => {
      for (let pin = layout.netStart[net]; pin < layout.netStart[net + 1]; pin++) {
        pinObject[at] = this.objectOf[layout.pinCell[pin]];
        slotStart[pinObject[at++] + 1]++;
      }
      netStart[index + 1] = at;
    });
    for (let object = 1; object < slotStart.length; object++)
      slotStart[object] += slotStart[object - 1];
    const next = slotStart.slice();
    pinObject.forEach((object, pin) => (pinSlot[pin] = next[object]++));
  }

  private degreeOf(net: number): number {
    const { netStart } = this.task.instance.layout;
    return netStart[net + 1] - netStart[net];
  }
}
