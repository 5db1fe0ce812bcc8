import { BinGrid } from '../../../domain/place/bin-grid.js';
import type { Floor } from '../../../domain/place/floor.js';
import type { Random } from '../../random.js';
import { Kernels } from '../kernels/kernels.js';
import { MAX_THREADS, strideOf } from '../kernels/memory-plan.js';
import { zOrder } from '../z-order.js';
import { KernelNets, type Spreading } from './kernel-nets.js';

const MIN_BINS = 16;
const MAX_BINS = 2048;
/** However empty the core, it gets no more bins than one for this many times its cells. */
const MAX_SPARSENESS = 6;
/** A filler covers at least this many bins. There are no more of them than cells, or than this. */
const FILLER_BINS = 2;
const FILLER_ALLOWANCE = 500;
/** With fewer cells, a second thread costs more than it saves. */
const CELLS_PER_THREAD = 2000;

/** A placement as charges in a box, in the kernels' memory. Fillers take up the free area. */
export class System {
  readonly kernels: Kernels;
  /** The area of the cells, in bins. */
  readonly cellCharge: number;
  private readonly grid: BinGrid;
  private readonly objectCount: number;
  private readonly nets: KernelNets;
  /** The cell of each object that is one. */
  private cells: Int32Array;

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
      spare /
        Math.max(usual, FILLER_BINS * binArea, spare / Math.max(cells.length, FILLER_ALLOWANCE)),
    );
    this.objectCount = cells.length + fillers;
    this.nets = new KernelNets(task, this.objectCount);
    this.kernels = new Kernels({
      threads: Math.min(threads, MAX_THREADS, Math.ceil(cells.length / CELLS_PER_THREAD)),
      objectCount: this.objectCount,
      cellCount: cells.length,
      ...this.nets.sizes(),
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
    this.cells = cells;
  }

  /** The mean side of a bin, in bin widths. */
  get binSide(): number {
    return (1 + this.grid.binHeight / this.grid.binWidth) / 2;
  }

  /** Of the nets that can change, unweighted, in the layout's unit. */
  get wireLength(): number {
    return this.kernels.sum('wireLength') * this.grid.binWidth;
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
    this.nets.measure(grid);
    this.sort();
  }

  /** Renumbers the cells, and the fillers, by where they now lie. It changes nothing but speed and rounding. */
  sort(): void {
    const { cells, objectCount } = this;
    const { position, major, gradient, halfSize, charge } = this.kernels.arrays;
    const reorder = (first: number, end: number): Int32Array => {
      const order = zOrder(position.subarray(2 * first, 2 * end));
      for (const pairs of [position, major, gradient, halfSize])
        permute(pairs.subarray(2 * first, 2 * end), order, 2);
      permute(charge.subarray(first, end), order, 1);
      return order;
    };
    this.cells = reorder(0, cells.length).map((object) => cells[object]);
    reorder(cells.length, objectCount);
    this.nets.link(this.kernels.arrays, this.cells);
  }

  /** Writes the cells' positions to the placement. */
  store(): void {
    const { placement, instance } = this.task;
    const { area, binWidth } = this.grid;
    const { major } = this.kernels.arrays;
    this.cells.forEach((cell, object) => {
      placement.x[cell] =
        area.left + major[2 * object] * binWidth - instance.layout.width[cell] / 2;
      placement.y[cell] =
        area.bottom + major[2 * object + 1] * binWidth - instance.layout.height[cell] / 2;
    });
  }

  /** Reads the net weights and the fixed pins again. */
  refreshNets(): void {
    this.nets.measure(this.grid);
    this.nets.link(this.kernels.arrays, this.cells);
  }
}

/** Entry `i` becomes what entry `order[i]` was. An entry is `width` numbers. */
function permute(values: Float32Array, order: Int32Array, width: number): void {
  const before = values.slice();
  for (let entry = 0; entry < order.length; entry++) {
    for (let part = 0; part < width; part++)
      values[width * entry + part] = before[width * order[entry] + part];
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
