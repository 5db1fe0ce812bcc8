import type { Box } from '../place/geometry.js';
import { columnOf, rowOf, type RouteGrid } from './grid.js';

/** Where a grid's tiles lie on the chip. */
export type Tiling = Pick<
  RouteGrid,
  'columns' | 'rows' | 'layers' | 'left' | 'bottom' | 'right' | 'top' | 'tileWidth' | 'tileHeight'
>;

/** The tiles along x or y. The last one reaches to `end`. */
export class TileAxis {
  constructor(
    readonly start: number,
    private readonly size: number,
    readonly count: number,
    readonly end = start + count * size,
  ) {}

  /** Where a tile begins, and for `count` where the last one ends. */
  border(tile: number): number {
    return tile === this.count ? this.end : this.start + tile * this.size;
  }

  middle(tile: number): number {
    return (this.border(tile) + this.border(tile + 1)) / 2;
  }

  /** The tile at a coordinate, or the nearest one. */
  tileAt(coordinate: number): number {
    return Math.min(this.count - 1, Math.max(0, Math.floor((coordinate - this.start) / this.size)));
  }
}

export class Tiles {
  readonly x: TileAxis;
  readonly y: TileAxis;

  constructor(readonly extent: Tiling) {
    this.x = new TileAxis(extent.left, extent.tileWidth, extent.columns, extent.right);
    this.y = new TileAxis(extent.bottom, extent.tileHeight, extent.rows, extent.top);
  }

  /** The box from the tile of one node to that of another, which lies neither left of it nor below. */
  boxOf(from: number, to = from): Box {
    const { x, y, extent } = this;
    return {
      left: x.border(columnOf(extent, from)),
      bottom: y.border(rowOf(extent, from)),
      right: x.border(columnOf(extent, to) + 1),
      top: y.border(rowOf(extent, to) + 1),
    };
  }

  nodeAt(x: number, y: number, layer: number): number {
    return (layer * this.y.count + this.y.tileAt(y)) * this.x.count + this.x.tileAt(x);
  }

  /** The nodes of a layer that a box touches. */
  nodesUnder({ left, bottom, right, top }: Box, layer: number): number[] {
    const nodes = [];
    const width = this.x.tileAt(right) - this.x.tileAt(left);
    const last = this.nodeAt(left, top, layer);
    for (let first = this.nodeAt(left, bottom, layer); first <= last; first += this.x.count) {
      for (let node = first; node <= first + width; node++) nodes.push(node);
    }
    return nodes;
  }
}
