import { BinGrid } from '../../../domain/place/bin-grid.js';
import type { Displacement } from '../../../domain/place/instance.js';
import { coreOf, rowHeightOf, type Layout } from '../../../domain/place/layout.js';
import { netBox, type Placement } from '../../../domain/place/placement.js';
import { Journal } from './journal.js';

const BIN_ROWS = 2;
const MAX_BINS = 64;
/** Without a LEF: the tracks in each direction that one row's height has room for. */
const TRACKS_PER_ROW = 16;
/** The cost is the load of this share of the bins, the fullest. */
const FULLEST_SHARE = 0.1;

/** Tracks in a unit of length. The lowest layer is left to the cells, if there are others. */
function capacityOf(layout: Layout, direction: string): number {
  const layers = layout.physical?.layers ?? [];
  const usable = layers
    .slice(layers.length > 2 ? 1 : 0)
    .filter((layer) => layer.direction === direction && layer.pitch > 0);
  return (
    usable.reduce((sum, { pitch }) => sum + 1 / pitch, 0) || TRACKS_PER_ROW / rowHeightOf(layout)
  );
}

/**
 * RUDY (Spindler and Johannes, 2007): each net's wire is spread evenly over its box, and a bin's load
 * is its wire over its tracks, in the direction that is fuller.
 */
export class Congestion {
  readonly grid: BinGrid;
  private readonly across: Float64Array;
  private readonly up: Float64Array;
  private readonly capacity: readonly [across: number, up: number];
  /** Left, bottom, right and top of each net as the maps hold it. */
  private readonly boxes: Journal;
  private readonly committed: readonly [across: Float64Array, up: Float64Array];
  private readonly sorted: Float64Array;
  private cost = 0;
  private committedCost = 0;

  constructor(private readonly layout: Layout) {
    const grid = (this.grid = BinGrid.over(
      coreOf(layout),
      BIN_ROWS * rowHeightOf(layout),
      MAX_BINS,
    ));
    this.across = grid.newMap();
    this.up = grid.newMap();
    this.sorted = grid.newMap();
    this.committed = [grid.newMap(), grid.newMap()];
    this.capacity = [capacityOf(layout, 'horizontal'), capacityOf(layout, 'vertical')];
    this.boxes = new Journal(4 * layout.netCount);
  }

  loadOf(bin: number): number {
    return Math.max(this.across[bin], this.up[bin]);
  }

  /** The mean load of the fullest bins. */
  evaluate(placement: Placement): number {
    this.across.fill(0);
    this.up.fill(0);
    for (let net = 0; net < this.layout.netCount; net++) this.add(placement, net);
    this.cost = this.fullest();
    this.commit();
    return this.cost;
  }

  delta(placement: Placement, { nets, netCount }: Displacement): number {
    for (let at = 0; at < netCount; at++) {
      this.lay(nets[at], -1);
      this.add(placement, nets[at]);
    }
    const before = this.cost;
    this.cost = this.fullest();
    return this.cost - before;
  }

  commit(): void {
    this.boxes.commit();
    this.committed[0].set(this.across);
    this.committed[1].set(this.up);
    this.committedCost = this.cost;
  }

  undo(): void {
    this.boxes.undo();
    this.across.set(this.committed[0]);
    this.up.set(this.committed[1]);
    this.cost = this.committedCost;
  }

  private add(placement: Placement, net: number): void {
    const { left, bottom, right, top } = netBox(this.layout, placement, net);
    this.boxes.set(4 * net, left);
    this.boxes.set(4 * net + 1, bottom);
    this.boxes.set(4 * net + 2, right);
    this.boxes.set(4 * net + 3, top);
    this.lay(net, 1);
  }

  private lay(net: number, sign: number): void {
    const { grid, layout } = this;
    const { values } = this.boxes;
    const dx = values[4 * net + 2] - values[4 * net];
    const dy = values[4 * net + 3] - values[4 * net + 1];
    // A box is at least a bin wide and high, so that a straight wire has an area.
    const width = Math.max(dx, grid.binWidth);
    const height = Math.max(dy, grid.binHeight);
    const left = values[4 * net] - (width - dx) / 2;
    const bottom = values[4 * net + 1] - (height - dy) / 2;
    const box = { left, bottom, right: left + width, top: bottom + height };
    const density =
      (sign * crossings(layout.netStart[net + 1] - layout.netStart[net])) / (width * height);
    grid.cover(this.across, box, (density * dx) / this.capacity[0]);
    grid.cover(this.up, box, (density * dy) / this.capacity[1]);
  }

  private fullest(): number {
    const { sorted } = this;
    for (let bin = 0; bin < sorted.length; bin++) sorted[bin] = this.loadOf(bin);
    sorted.sort();
    const count = Math.ceil(FULLEST_SHARE * sorted.length);
    let sum = 0;
    for (let at = sorted.length - count; at < sorted.length; at++) sum += sorted[at];
    return sum / count;
  }
}

/** A net's tree over its half-perimeter, on average: a fit to the table of Cheng, "RISA", 1994. */
export function crossings(pins: number): number {
  return Math.max(1, 0.36 * Math.sqrt(pins) + 0.33);
}
