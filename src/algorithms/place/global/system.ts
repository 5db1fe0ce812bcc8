import { BinGrid } from '../../../domain/place/bin-grid.js';
import { turnedBox, type Box } from '../../../domain/place/geometry.js';
import type { Random } from '../../random.js';
import { Kernels } from '../kernels/kernels.js';
import { MAX_THREADS, strideOf } from '../kernels/memory-plan.js';
import { zOrder } from '../z-order.js';
import { Canvas, type Tile } from './canvas.js';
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
  private readonly canvas: Canvas;
  /** For each tile, how many fillers it has. They follow the cells, tile after tile, until they are sorted. */
  private readonly fillers: number[];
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
    const heightOf = (cell: number): number =>
      Math.max(layout.height[cell], floor.kindFor(cell).height);
    const canvas = (this.canvas = new Canvas(layout, floor, cells));
    const areas = Float64Array.from(cells, (cell) => claim[cell] * heightOf(cell));
    const cellArea = areas.reduce((sum, area) => sum + area, 0);
    const usual = middleMean(areas);
    const grid = (this.grid = gridFor(canvas.area, usual, cells.length, binsPerCell));
    const binArea = grid.binWidth * grid.binHeight;
    this.cellCharge = cellArea / binArea;

    const spares = canvas.tiles.map((tile) => {
      const free = tile.segments.reduce(
        (sum, { sites, step, top, bottom }) => sum + sites * step * (top - bottom),
        0,
      );
      return Math.max(
        0,
        free - tile.cells.reduce((sum, cell) => sum + claim[cell] * heightOf(cell), 0),
      );
    });
    this.fillers = spares.map((spare, tile) => {
      const most = Math.max(canvas.tiles[tile].cells.length, FILLER_ALLOWANCE);
      return Math.ceil(spare / Math.max(usual, FILLER_BINS * binArea, spare / most));
    });
    this.objectCount = this.fillers.reduce((sum, count) => sum + count, cells.length);
    this.nets = new KernelNets(task, this.objectCount);
    this.kernels = new Kernels({
      threads: Math.min(threads, MAX_THREADS, Math.ceil(cells.length / CELLS_PER_THREAD)),
      objectCount: this.objectCount,
      cellCount: cells.length,
      isBounded: canvas.isBounded,
      ...this.nets.sizes(),
      columns: grid.columns,
      rows: grid.rows,
    });
    this.kernels.set({ binHeight: grid.binHeight / grid.binWidth });

    const { halfSize, charge, margins } = this.kernels.arrays;
    let object = 0;
    const add = (width: number, height: number, area: number, tile: Tile, cell?: number): void => {
      halfSize[2 * object] = width / (2 * grid.binWidth);
      halfSize[2 * object + 1] = height / (2 * grid.binWidth);
      if (canvas.isBounded)
        margins.set(
          canvas.margins(tile, cell).map((own) => own / grid.binWidth),
          4 * object,
        );
      charge[object++] = area / binArea;
    };
    cells.forEach((cell, at) =>
      add(claim[cell], heightOf(cell), areas[at], canvas.tileFor(cell), cell),
    );
    canvas.tiles.forEach((tile, at) => {
      const area = spares[at] / this.fillers[at];
      for (let count = 0; count < this.fillers[at]; count++)
        add(Math.sqrt(area), Math.sqrt(area), area, tile);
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
    const { grid, task, canvas } = this;
    const { cells, placement, instance } = task;
    const { position, major, fixedDensity } = this.kernels.arrays;
    const room = grid.newMap();
    for (const { segments, shift } of canvas.tiles)
      for (const segment of segments) grid.cover(room, turnedBox(segment, 0, shift), 1);
    room.forEach((free, bin) => {
      const row = Math.floor(bin / grid.columns);
      fixedDensity[row * strideOf(grid) + (bin % grid.columns)] = 1 - free;
    });
    cells.forEach((cell, object) => {
      const { shift } = canvas.tileFor(cell);
      const [left, bottom] = [placement.x[cell] + shift[0], placement.y[cell] + shift[1]];
      const [width, height] = [instance.layout.width[cell], instance.layout.height[cell]];
      position[2 * object] = (left + width / 2 - grid.area.left) / grid.binWidth;
      position[2 * object + 1] = (bottom + height / 2 - grid.area.bottom) / grid.binWidth;
      const box = { left, bottom, right: left + width, top: bottom + height };
      grid.cover(room, box, -task.claim[cell] / (width || 1));
    });

    let first = cells.length;
    canvas.tiles.forEach((tile, at) => {
      this.scatterFillers(tile, first, this.fillers[at], room, random);
      first += this.fillers[at];
    });
    major.set(position);
    this.nets.measure(grid, canvas);
    this.sort();
  }

  /** Renumbers the cells, and the fillers, by where they now lie. It changes nothing but speed and rounding. */
  sort(): void {
    const { cells, objectCount } = this;
    const { position, major, gradient, halfSize, charge, margins } = this.kernels.arrays;
    const reorder = (first: number, end: number): Int32Array => {
      const order = zOrder(position.subarray(2 * first, 2 * end));
      for (const pairs of [position, major, gradient, halfSize])
        permute(pairs.subarray(2 * first, 2 * end), order, 2);
      permute(charge.subarray(first, end), order, 1);
      if (margins.length > 0) permute(margins.subarray(4 * first, 4 * end), order, 4);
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
      const { shift } = this.canvas.tileFor(cell);
      placement.x[cell] =
        area.left - shift[0] + major[2 * object] * binWidth - instance.layout.width[cell] / 2;
      placement.y[cell] =
        area.bottom -
        shift[1] +
        major[2 * object + 1] * binWidth -
        instance.layout.height[cell] / 2;
    });
  }

  /** Reads the net weights and the fixed pins again. */
  refreshNets(): void {
    this.nets.measure(this.grid, this.canvas);
    this.nets.link(this.kernels.arrays, this.cells);
  }

  /** The more `room` a bin of the tile has, the more of its fillers it gets. */
  private scatterFillers(
    tile: Tile,
    first: number,
    count: number,
    room: Float64Array,
    random: Random,
  ): void {
    const { grid } = this;
    const { position } = this.kernels.arrays;
    const bins: number[] = [];
    grid.visit(turnedBox(tile.box, 0, tile.shift), (bin) => bins.push(bin));
    const chance = bins.map((bin) => Math.max(room[bin], 1e-3) ** 2);
    const share = chance.reduce((sum, own) => sum + own, 0) / count;
    for (let filler = 0, at = 0, passed = chance[0]; filler < count; filler++) {
      const wanted = (filler + random.float()) * share;
      while (passed < wanted && at < chance.length - 1) passed += chance[++at];
      const y = Math.floor(bins[at] / grid.columns) + random.float();
      position[2 * (first + filler)] = (bins[at] % grid.columns) + random.float();
      position[2 * (first + filler) + 1] = (y * grid.binHeight) / grid.binWidth;
    }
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

function gridFor(core: Box, cellArea: number, cellCount: number, binsPerCell: number): BinGrid {
  const [width, height] = [core.right - core.left, core.top - core.bottom];
  const side = Math.sqrt(
    Math.max(cellArea, (width * height) / (MAX_SPARSENESS * cellCount)) / binsPerCell,
  );
  const along = (length: number): number =>
    Math.min(MAX_BINS, Math.max(MIN_BINS, 2 ** Math.round(Math.log2(length / side))));
  return new BinGrid(core, along(width), along(height));
}
