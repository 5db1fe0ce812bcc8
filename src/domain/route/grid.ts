/** The directions of a step. A step is a wire to the next tile, or a via to the next layer. */
export const EAST = 0;
export const NORTH = 1;
export const UP = 2;

/** The router's kernels keep a column or a row in 16 bits, and a set of layers in 32. */
export const MAX_SIDE = 65_535;
export const MAX_LAYERS = 32;

/** Tiles on layers. Node `(layer * rows + y) * columns + x` is one tile of one layer. */
export interface Extent {
  readonly columns: number;
  readonly rows: number;
  readonly layers: number;
}

/** What a router needs of a design: capacities, and the nodes that each net must join. */
export interface Mesh extends Extent {
  /** By step. It is a length, of which a wire takes `demandOf`. Vias take none. */
  readonly capacity: Int32Array;
  /** By node, 1 if obstacles leave no place for a via up from it. Each use of that via overflows by 1. */
  readonly closedVias?: Int32Array;
  readonly layerWidth: Int32Array;
  readonly layerSpacing: Int32Array;
  readonly netCount: number;
  /** Net `n` has the distinct nodes `pinNode[netStart[n]]` up to `pinNode[netStart[n + 1]]`. */
  readonly netStart: Int32Array;
  readonly pinNode: Int32Array;
  readonly netWidth: Int32Array;
}

/** A global routing problem, with what its files need besides. */
export interface RouteGrid extends Mesh {
  readonly netNames: readonly string[];
  readonly netIds: Int32Array;
  readonly layerNames: readonly string[];
  /** The lower left corner and the size of a tile, in chip coordinates. */
  readonly left: number;
  readonly bottom: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** Where the design ends, if not with the last tile. */
  readonly right?: number;
  readonly top?: number;
  /** Set on a grid whose capacities come from a design's own tracks. Layers below it only hold pins. */
  readonly firstWireLayer?: number;
}

export const nodeCountOf = ({ columns, rows, layers }: Extent): number => columns * rows * layers;

/** A step is named by its lower node and its direction, so arrays by step are this long. */
const stepCountOf = (extent: Extent): number => 4 * nodeCountOf(extent);
export const stepFrom = (node: number, direction: number): number => (node << 2) | direction;
export const nodeOf = (step: number): number => step >> 2;
export const directionOf = (step: number): number => step & 3;

export function nodeAt({ columns, rows }: Extent, x: number, y: number, layer: number): number {
  return (layer * rows + y) * columns + x;
}

export const columnOf = ({ columns }: Extent, node: number): number => node % columns;
export const rowOf = ({ columns, rows }: Extent, node: number): number =>
  ((node / columns) | 0) % rows;
export const layerOf = ({ columns, rows }: Extent, node: number): number =>
  (node / (columns * rows)) | 0;
/** The node of the same tile on the lowest layer. */
export const tileOf = ({ columns, rows }: Extent, node: number): number => node % (columns * rows);

/** The difference between the numbers of two neighbours. */
export function strideOf({ columns, rows }: Extent, direction: number): number {
  return direction === EAST ? 1 : direction === NORTH ? columns : columns * rows;
}

export const farNodeOf = (extent: Extent, step: number): number =>
  nodeOf(step) + strideOf(extent, directionOf(step));

/** Whether a number names a step whose two ends lie in the grid. */
export function isStep(extent: Extent, step: number): boolean {
  if (!Number.isInteger(step) || step < 0 || step >= stepCountOf(extent)) return false;
  const node = nodeOf(step);
  if (directionOf(step) === EAST) return columnOf(extent, node) + 1 < extent.columns;
  if (directionOf(step) === NORTH) return rowOf(extent, node) + 1 < extent.rows;
  return directionOf(step) === UP && layerOf(extent, node) + 1 < extent.layers;
}

/** The capacity that a wire of a net takes of each step that it crosses on a layer. */
export function demandOf(mesh: Mesh, net: number, layer: number): number {
  return Math.max(mesh.netWidth[net], mesh.layerWidth[layer]) + mesh.layerSpacing[layer];
}

/** The same for any one step. */
export function demandAt(mesh: Mesh, net: number, step: number): number {
  if (directionOf(step) === UP) return mesh.closedVias?.[nodeOf(step)] ?? 0;
  return demandOf(mesh, net, layerOf(mesh, nodeOf(step)));
}

/** The capacity that the narrowest wire takes on a layer. */
export function pitchOf(mesh: Mesh, layer: number): number {
  return Math.max(1, mesh.layerWidth[layer] + mesh.layerSpacing[layer]);
}

/** Capacities by step, from one figure for each layer and direction. */
export function uniformCapacity(
  extent: Extent,
  of: (layer: number, direction: number) => number,
): Int32Array {
  const capacity = new Int32Array(stepCountOf(extent));
  for (let layer = 0, node = 0; layer < extent.layers; layer++) {
    const [horizontal, vertical] = [of(layer, EAST), of(layer, NORTH)];
    for (let y = 0; y < extent.rows; y++) {
      for (let x = 0; x < extent.columns; x++, node++) {
        if (x + 1 < extent.columns) capacity[stepFrom(node, EAST)] = horizontal;
        if (y + 1 < extent.rows) capacity[stepFrom(node, NORTH)] = vertical;
      }
    }
  }
  return capacity;
}

/** A rectangle of tiles, both ends included. */
export class Frame {
  left = 0;
  bottom = 0;
  right = -1;
  top = -1;

  clear(): this {
    this.left = this.bottom = 1 << 29;
    this.right = this.top = -1;
    return this;
  }

  cover(x: number, y: number): void {
    if (x < this.left) this.left = x;
    if (x > this.right) this.right = x;
    if (y < this.bottom) this.bottom = y;
    if (y > this.top) this.top = y;
  }

  /** Becomes the box round a net's pins. */
  around(mesh: Mesh, net: number): this {
    this.clear();
    for (let pin = mesh.netStart[net]; pin < mesh.netStart[net + 1]; pin++) {
      this.cover(columnOf(mesh, mesh.pinNode[pin]), rowOf(mesh, mesh.pinNode[pin]));
    }
    return this;
  }

  /** Becomes the whole grid. */
  over({ columns, rows }: Extent): this {
    this.clear().cover(0, 0);
    this.cover(columns - 1, rows - 1);
    return this;
  }

  /** Grows on every side, but not beyond `bounds`. */
  widen(margin: number, bounds: Frame): this {
    this.left = Math.max(bounds.left, this.left - margin);
    this.bottom = Math.max(bounds.bottom, this.bottom - margin);
    this.right = Math.min(bounds.right, this.right + margin);
    this.top = Math.min(bounds.top, this.top + margin);
    return this;
  }

  meets(other: Frame): boolean {
    return (
      this.left <= other.right &&
      other.left <= this.right &&
      this.bottom <= other.top &&
      other.bottom <= this.top
    );
  }

  /** 0 for a frame that is one tile, or empty. */
  get halfPerimeter(): number {
    return Math.max(0, this.right - this.left + this.top - this.bottom);
  }

  get area(): number {
    return (this.right - this.left + 1) * (this.top - this.bottom + 1);
  }
}
