import { BinGrid } from '../../../domain/place/bin-grid.js';
import type { Box } from '../../../domain/place/geometry.js';
import type { Displacement } from '../../../domain/place/instance.js';
import { coreOf, rowHeightOf, type Layout } from '../../../domain/place/layout.js';
import { netBox, type Placement } from '../../../domain/place/placement.js';
import { Journal } from './journal.js';

const BIN_ROWS = 2;
const MAX_BINS = 64;
/** Without a LEF: the tracks in each direction that one row's height has room for. */
const TRACKS_PER_ROW = 16;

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
  /** The nets whose boxes have changed since the last commit. */
  private readonly changed = new Set<number>();
  /** The sum over the bins of the load to the fourth power. */
  private total = 0;

  constructor(private readonly layout: Layout) {
    const grid = (this.grid = BinGrid.over(
      coreOf(layout),
      BIN_ROWS * rowHeightOf(layout),
      MAX_BINS,
    ));
    this.across = grid.newMap();
    this.up = grid.newMap();
    this.capacity = [capacityOf(layout, 'horizontal'), capacityOf(layout, 'vertical')];
    this.boxes = new Journal(4 * layout.netCount);
  }

  loadOf(bin: number): number {
    return Math.max(this.across[bin], this.up[bin]);
  }

  /** The fourth-power mean of the loads, in which the fullest bins count most. */
  evaluate(placement: Placement): number {
    this.across.fill(0);
    this.up.fill(0);
    this.total = 0;
    for (let net = 0; net < this.layout.netCount; net++)
      this.add(net, netBox(this.layout, placement, net));
    this.commit();
    return this.cost();
  }

  delta(placement: Placement, { nets, netCount }: Displacement): number {
    const before = this.cost();
    const { values } = this.boxes;
    for (const net of nets.subarray(0, netCount)) {
      const box = netBox(this.layout, placement, net);
      const keepsX = box.left === values[4 * net] && box.right === values[4 * net + 2];
      if (keepsX && box.bottom === values[4 * net + 1] && box.top === values[4 * net + 3]) continue;
      this.changed.add(net);
      this.lay(net, -1);
      this.add(net, box);
    }
    return this.cost() - before;
  }

  commit(): void {
    this.boxes.commit();
    this.changed.clear();
  }

  undo(): void {
    for (const net of this.changed) this.lay(net, -1);
    this.boxes.undo();
    for (const net of this.changed) this.lay(net, 1);
    this.changed.clear();
  }

  private cost(): number {
    return (Math.max(0, this.total) / this.across.length) ** 0.25;
  }

  private add(net: number, { left, bottom, right, top }: Box): void {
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
    const across = (density * dx) / this.capacity[0];
    const up = (density * dy) / this.capacity[1];
    let growth = 0;
    grid.visit(box, (bin, share) => {
      const before = this.loadOf(bin) ** 2;
      this.across[bin] += share * across;
      this.up[bin] += share * up;
      const after = this.loadOf(bin) ** 2;
      growth += after * after - before * before;
    });
    this.total += growth;
  }
}

/** A net's tree over its half-perimeter, on average: a fit to the table of Cheng, "RISA", 1994. */
export function crossings(pins: number): number {
  return Math.max(1, 0.36 * Math.sqrt(pins) + 0.33);
}
