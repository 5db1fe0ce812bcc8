import type { BinGrid } from '../../../domain/place/bin-grid.js';
import type { Floor } from '../../../domain/place/floor.js';
import type { PlaceInstance } from '../../../domain/place/instance.js';
import { pinX, pinY, type Placement } from '../../../domain/place/placement.js';
import type { KernelArrays, Sizes } from '../kernels/memory-plan.js';
import type { Canvas } from './canvas.js';

/**
 * Nets are sorted by the block of this many objects that their first pin is in, so that they find
 * their objects in the cache; and then by size up to the given one, so that loops are predictable.
 */
const SORTED_BLOCK = 1024;
const SORTED_DEGREES = 16;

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
  private nets: Int32Array;
  /** The offset of each pin of the layout from its object, as x and y in turn. */
  private readonly offset: Float32Array;

  constructor(
    private readonly task: Spreading,
    private readonly anchor: number,
  ) {
    const { cellCount, pinCell } = task.instance.layout;
    this.objectOf = new Int32Array(cellCount).fill(anchor);
    this.number(task.cells);
    this.nets = this.liveNets();
    this.offset = new Float32Array(2 * pinCell.length);
  }

  sizes(): Pick<Sizes, 'netCount' | 'pinCount' | 'largestNet'> {
    const degrees = this.nets.map((net) => this.degreeOf(net));
    return {
      netCount: degrees.length,
      pinCount: degrees.reduce((sum, degree) => sum + degree, 0),
      largestNet: degrees.reduce((most, degree) => Math.max(most, degree), 0),
    };
  }

  /** Takes the pins' offsets from the placement. Those of fixed pins are their positions. */
  measure({ area, binWidth }: BinGrid, canvas: Canvas): void {
    const { instance, floor, placement } = this.task;
    const { layout, mayMirror } = instance;
    const { objectOf, offset } = this;
    const rowsAlternate = floor.segments.some(({ facing }) => facing === 'down');
    for (let pin = 0; pin < layout.pinCell.length; pin++) {
      const cell = layout.pinCell[pin];
      const stays = objectOf[cell] === this.anchor;
      // Along an axis on which a cell may yet be mirrored, its centre is the best guess.
      const isMacro = floor.isMacro(cell);
      const dx = mayMirror[cell] && !isMacro ? 0 : layout.pinDx[pin];
      const dy = rowsAlternate && !isMacro ? 0 : layout.pinDy[pin];
      const { shift } = canvas.tileFor(cell);
      offset[2 * pin] =
        (stays ? pinX(layout, placement, pin) - area.left : dx - shift[0]) / binWidth;
      offset[2 * pin + 1] =
        (stays ? pinY(layout, placement, pin) - area.bottom : dy - shift[1]) / binWidth;
    }
  }

  /** Writes the nets, with their weights and pins, for objects that are `cells` in this order. */
  link(arrays: KernelArrays, cells: Int32Array): void {
    this.number(cells);
    const nets = (this.nets = this.sorted());
    const { netStart, netWeight, pinObject, pinOffset, pinSlot, slotStart, pull } = arrays;
    const { objectOf, offset, task } = this;
    const { layout } = task.instance;
    const meanWeight = nets.reduce((sum, net) => sum + task.netWeight[net], 0) / nets.length || 1;
    pull.fill(0);
    slotStart.fill(0);
    let at = 0;
    for (let index = 0; index < nets.length; index++) {
      const net = nets[index];
      netWeight[index] = task.netWeight[net] / meanWeight;
      const share = netWeight[index] * Math.sqrt(2 / this.degreeOf(net));
      for (let pin = layout.netStart[net]; pin < layout.netStart[net + 1]; pin++, at++) {
        const object = objectOf[layout.pinCell[pin]];
        pinObject[at] = object;
        pinOffset[2 * at] = offset[2 * pin];
        pinOffset[2 * at + 1] = offset[2 * pin + 1];
        slotStart[object + 1]++;
        pull[object] += share;
      }
      netStart[index + 1] = at;
    }
    accumulate(slotStart);
    const next = slotStart.slice();
    for (let pin = 0; pin < at; pin++) pinSlot[pin] = next[pinObject[pin]]++;
  }

  private number(cells: Int32Array): void {
    for (let object = 0; object < cells.length; object++) this.objectOf[cells[object]] = object;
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

  /** A counting sort. */
  private sorted(): Int32Array {
    const { nets, objectOf } = this;
    const { netStart, pinCell } = this.task.instance.layout;
    const keys = nets.map((net) => {
      const block = Math.floor(objectOf[pinCell[netStart[net]]] / SORTED_BLOCK);
      return block * SORTED_DEGREES + Math.min(SORTED_DEGREES - 1, this.degreeOf(net));
    });
    const next = new Int32Array((Math.floor(this.anchor / SORTED_BLOCK) + 1) * SORTED_DEGREES + 1);
    for (const key of keys) next[key + 1]++;
    accumulate(next);
    const sorted = new Int32Array(nets.length);
    for (let index = 0; index < nets.length; index++) sorted[next[keys[index]]++] = nets[index];
    return sorted;
  }

  private degreeOf(net: number): number {
    const { netStart } = this.task.instance.layout;
    return netStart[net + 1] - netStart[net];
  }
}

function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}
