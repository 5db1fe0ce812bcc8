import { BinGrid } from '../../../domain/place/bin-grid.js';
import type { Floor } from '../../../domain/place/floor.js';
import type { PlaceInstance } from '../../../domain/place/instance.js';
import { pinX, pinY, type Placement } from '../../../domain/place/placement.js';
import type { Random } from '../../random.js';
import { Kernels } from '../kernels/kernels.js';
import { MAX_THREADS, strideOf } from '../kernels/memory-plan.js';

const MIN_BINS = 16;
const MAX_BINS = 2048;
/** However empty the core, it gets no more bins than one for this many times its cells. */
const MAX_SPARSENESS = 6;
/** With fewer cells, a second thread costs more than it saves. */
const CELLS_PER_THREAD = 2000;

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

/** A placement as charges in a box, in the kernels' memory. Fillers take up the free area. */
export class System {
  readonly kernels: Kernels;
  /** The area of the cells, in bins. */
  readonly cellCharge: number;
  private readonly grid: BinGrid;
  /** The object of each cell of the layout; for one that stays, the anchor at the origin. */
  private readonly objectOf: Int32Array;
  private readonly objectCount: number;
  /** The nets that can change, from small to large so that the kernel's loops are predictable. */
  private readonly nets: Int32Array;

  constructor(
    private readonly task: Spreading,
    binsPerCell: number,
    threads: number,
  ) {
    const { instance, floor, cells, claim } = task;
    const { layout } = instance;
    const heightOf = (cell: number): number => Math.max(layout.height[cell], floor.rowHeight);
    const areas = Float64Array.from(cells, (cell) => claim[cell] * heightOf(cell));
    const cellArea = areas.reduce((sum, area) => sum + area, 0);
    const usual = middleMean(areas);
    const grid = (this.grid = gridFor(floor, usual, cells.length, binsPerCell));
    const binArea = grid.binWidth * grid.binHeight;
    this.cellCharge = cellArea / binArea;

    const spare = Math.max(0, floor.sites * floor.step * floor.rowHeight - cellArea);
    const fillers = Math.ceil(
      spare / Math.max(usual, 2 * binArea, spare / Math.max(cells.length, 500)),
    );
    this.objectCount = cells.length + fillers;
    this.objectOf = new Int32Array(layout.cellCount).fill(this.objectCount);
    cells.forEach((cell, object) => (this.objectOf[cell] = object));

    const degree = (net: number): number => layout.netStart[net + 1] - layout.netStart[net];
    this.nets = this.liveNets().sort(
      (a, b) => (a >> 10) - (b >> 10) || degree(a) - degree(b) || a - b,
    );
    this.kernels = new Kernels({
      threads: Math.min(threads, MAX_THREADS, Math.ceil(cells.length / CELLS_PER_THREAD)),
      objectCount: this.objectCount,
      cellCount: cells.length,
      netCount: this.nets.length,
      pinCount: this.nets.reduce((sum, net) => sum + degree(net), 0),
      largestNet: this.nets.reduce((most, net) => Math.max(most, degree(net)), 0),
      columns: grid.columns,
      rows: grid.rows,
    });
    this.kernels.set({ binHeight: grid.binHeight / grid.binWidth });

    const { halfSize, charge } = this.kernels.arrays;
    halfSize.fill(Math.sqrt(spare / fillers) / (2 * grid.binWidth), 0, 2 * this.objectCount);
    charge.fill(spare / fillers / binArea);
    cells.forEach((cell, object) => {
      halfSize[2 * object] = claim[cell] / (2 * grid.binWidth);
      halfSize[2 * object + 1] = heightOf(cell) / (2 * grid.binWidth);
      charge[object] = areas[object] / binArea;
    });
    this.linkPins();
    this.refreshNets();
  }

  /** The mean side of a bin, in bin widths. */
  get binSide(): number {
    return (1 + this.grid.binHeight / this.grid.binWidth) / 2;
  }

  /** Takes the cells' positions from the placement, and scatters the fillers over what is free. */
  load(random: Random): void {
    const { grid, task } = this;
    const { floor, cells, placement, instance } = task;
    const { position, major, fixedDensity } = this.kernels.arrays;
    const room = grid.newMap();
    for (const segment of floor.segments) grid.cover(room, segment, 1);
    room.forEach((free, bin) => {
      const row = Math.floor(bin / grid.columns);
      fixedDensity[row * strideOf(grid) + (bin % grid.columns)] = 1 - free;
    });
    cells.forEach((cell, object) => {
      const [left, bottom] = [placement.x[cell], placement.y[cell]];
      const [width, height] = [instance.layout.width[cell], instance.layout.height[cell]];
      position[2 * object] = (left + width / 2 - grid.area.left) / grid.binWidth;
      position[2 * object + 1] = (bottom + height / 2 - grid.area.bottom) / grid.binWidth;
      const box = { left, bottom, right: left + width, top: bottom + height };
      grid.cover(room, box, -task.claim[cell] / (width || 1));
    });

    const chance = room.map((free) => Math.max(free, 1e-3) ** 2);
    const share = chance.reduce((sum, own) => sum + own, 0) / (this.objectCount - cells.length);
    for (
      let object = cells.length, bin = 0, passed = chance[0];
      object < this.objectCount;
      object++
    ) {
      const wanted = (object - cells.length + random.float()) * share;
      while (passed < wanted && bin < chance.length - 1) passed += chance[++bin];
      const y = Math.floor(bin / grid.columns) + random.float();
      position[2 * object] = (bin % grid.columns) + random.float();
      position[2 * object + 1] = (y * grid.binHeight) / grid.binWidth;
    }
    major.set(position);
  }

  /** Writes the cells' positions to the placement. */
  store(): void {
    const { cells, placement, instance } = this.task;
    const { area, binWidth } = this.grid;
    const { major } = this.kernels.arrays;
    cells.forEach((cell, object) => {
      placement.x[cell] =
        area.left + major[2 * object] * binWidth - instance.layout.width[cell] / 2;
      placement.y[cell] =
        area.bottom + major[2 * object + 1] * binWidth - instance.layout.height[cell] / 2;
    });
  }

  /** Reads the net weights and the fixed pins again. */
  refreshNets(): void {
    const { instance, floor, placement } = this.task;
    const { layout, mayMirror } = instance;
    const { area, binWidth } = this.grid;
    const { netWeight, pinOffset, pull } = this.kernels.arrays;
    const rowsAlternate = floor.segments.some(({ facing }) => facing === 'down');
    const meanWeight =
      this.nets.reduce((sum, net) => sum + this.task.netWeight[net], 0) / this.nets.length;
    pull.fill(0);
    let at = 0;
    this.nets.forEach((net, index) => {
      netWeight[index] = this.task.netWeight[net] / (meanWeight || 1);
      const degree = layout.netStart[net + 1] - layout.netStart[net];
      for (let pin = layout.netStart[net]; pin < layout.netStart[net + 1]; pin++) {
        const cell = layout.pinCell[pin];
        const stays = this.objectOf[cell] === this.objectCount;
        // Along an axis on which a cell may yet be mirrored, its centre is the best guess.
        const isMacro = floor.isMacro(layout, cell);
        const dx = mayMirror[cell] && !isMacro ? 0 : layout.pinDx[pin];
        const dy = rowsAlternate && !isMacro ? 0 : layout.pinDy[pin];
        pinOffset[at++] = (stays ? pinX(layout, placement, pin) - area.left : dx) / binWidth;
        pinOffset[at++] = (stays ? pinY(layout, placement, pin) - area.bottom : dy) / binWidth;
        pull[this.objectOf[cell]] += netWeight[index] * (2 / degree) ** 0.5;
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

  private linkPins(): void {
    const { layout } = this.task.instance;
    const { netStart, pinObject, pinSlot, slotStart } = this.kernels.arrays;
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
}

/** The mean without the lowest and the highest twentieth, where the macros are. */
function middleMean(values: Float64Array): number {
  const trim = Math.floor(values.length / 20);
  const middle = values.toSorted().subarray(trim, values.length - trim);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

function gridFor(
  { core }: Floor,
  cellArea: number,
  cellCount: number,
  binsPerCell: number,
): BinGrid {
  const [width, height] = [core.right - core.left, core.top - core.bottom];
  const side = Math.sqrt(
    Math.max(cellArea, (width * height) / (MAX_SPARSENESS * cellCount)) / binsPerCell,
  );
  const along = (length: number): number =>
    Math.min(MAX_BINS, Math.max(MIN_BINS, 2 ** Math.round(Math.log2(length / side))));
  return new BinGrid(core, along(width), along(height));
}
