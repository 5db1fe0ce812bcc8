import { DisjointSets } from '../disjoint-sets.js';
import { areaOf, boxesBeside, grown, overlap, type Box } from '../place/geometry.js';
import type { LayerShape } from '../place/technology.js';
import { columnOf, layerOf, nodeCountOf, rowOf, strideOf, UP } from './grid.js';
import type { Obstacle } from './obstacles.js';
import type { Tiles } from './tiling.js';

/** A new obstacle is dropped if one of its node's first few covers it. */
const COMPARED = 16;

/** A connected part of one node in which a wire can lie. */
export interface Piece {
  readonly node: number;
  readonly boxes: readonly Box[];
  neighbours?: readonly Piece[];
}

/** A piece from which a pin can be reached, and the node of that tile on which the pin lies. */
export interface Landing {
  readonly piece: Piece;
  readonly pinNode: number;
}

const sharedWidth = (a: Box, b: Box): number =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left);
const sharedHeight = (a: Box, b: Box): number =>
  Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom);
const sharedArea = (a: Box, b: Box): number =>
  Math.max(0, sharedWidth(a, b)) * Math.max(0, sharedHeight(a, b));

/** Whether two boxes share a stretch of their edges, or more. */
function abut(a: Box, b: Box): boolean {
  const wide = sharedWidth(a, b);
  const high = sharedHeight(a, b);
  return wide >= 0 && high >= 0 && wide + high > 0;
}

/** What the obstacles leave of a grid, in more detail than its tiles. It is worked out where it is asked for. */
export class FreeSpace {
  private readonly obstacles = new Map<number, Box[]>();
  private readonly pieces = new Map<number, readonly Piece[]>();

  /** The layers below `firstLayer` carry no wire. */
  constructor(
    readonly tiles: Tiles,
    private readonly firstLayer: number,
  ) {}

  add(obstacle: Obstacle): void {
    if (obstacle.isWire || obstacle.layer < this.firstLayer) return;
    for (const node of this.tiles.nodesUnder(obstacle, obstacle.layer)) {
      const own = this.obstacles.get(node);
      if (!own) this.obstacles.set(node, [obstacle]);
      // Most are the pads of vias on a strap, or the cells' pins under a rail.
      else if (
        !own.slice(0, COMPARED).some((other) => sharedArea(other, obstacle) === areaOf(obstacle))
      )
        own.push(obstacle);
    }
  }

  /** By node, 1 if no place in its tile is free both on its layer and on the next. Absent if none is so. */
  closedVias(): Int32Array | undefined {
    const { extent } = this.tiles;
    const [up, count] = [strideOf(extent, UP), nodeCountOf(extent)];
    let closed: Int32Array | undefined;
    for (const node of this.obstacles.keys()) {
      for (const lower of this.obstacles.has(node - up) ? [node] : [node - up, node]) {
        if (lower < 0 || lower + up >= count) continue;
        const both = (this.obstacles.get(lower) ?? []).concat(this.obstacles.get(lower + up) ?? []);
        const tile = this.tiles.boxOf(lower);
        if (both.reduce((sum, box) => sum + sharedArea(box, tile), 0) < areaOf(tile)) continue;
        if (boxesBeside(both, tile).length === 0) (closed ??= new Int32Array(count))[lower] = 1;
      }
    }
    return closed;
  }

  /** A pin is reached from beside it on its own layer, or by a via from the next one either way. */
  landingsOf(pin: readonly LayerShape[]): Landing[] {
    const { extent } = this.tiles;
    const landings = new Map<Piece, Landing>();
    for (const shape of pin) {
      for (const rise of [0, 1, -1]) {
        const layer = shape.layer + rise;
        if (layer < this.firstLayer || Math.max(layer, shape.layer) >= extent.layers) continue;
        const reach = rise === 0 ? grown(shape, 1) : shape;
        for (const node of this.tiles.nodesUnder(reach, layer)) {
          for (const piece of this.piecesOf(node)) {
            if (landings.has(piece) || !piece.boxes.some((box) => overlap(box, reach))) continue;
            landings.set(piece, { piece, pinNode: node - rise * strideOf(extent, UP) });
          }
        }
      }
    }
    return [...landings.values()];
  }

  /** Those in the four next tiles that it abuts, and those above and below that it overlaps. */
  neighboursOf(piece: Piece): readonly Piece[] {
    if (piece.neighbours) return piece.neighbours;
    const { extent } = this.tiles;
    const { node, boxes } = piece;
    const [x, y, layer] = [columnOf(extent, node), rowOf(extent, node), layerOf(extent, node)];
    const meeting = (exists: boolean, stride: number, meet: typeof abut): Piece[] =>
      (exists ? this.piecesOf(node + stride) : []).filter((other) =>
        other.boxes.some((theirs) => boxes.some((own) => meet(own, theirs))),
      );
    return (piece.neighbours = [
      ...meeting(layer + 1 < extent.layers, strideOf(extent, UP), overlap),
      ...meeting(layer > this.firstLayer, -strideOf(extent, UP), overlap),
      ...meeting(x + 1 < extent.columns, 1, abut),
      ...meeting(x > 0, -1, abut),
      ...meeting(y + 1 < extent.rows, extent.columns, abut),
      ...meeting(y > 0, -extent.columns, abut),
    ]);
  }

  piecesOf(node: number): readonly Piece[] {
    let pieces = this.pieces.get(node);
    if (!pieces) {
      const free = boxesBeside(this.obstacles.get(node) ?? [], this.tiles.boxOf(node));
      this.pieces.set(node, (pieces = connectedParts(free).map((boxes) => ({ node, boxes }))));
    }
    return pieces;
  }
}

/** The boxes come in bands from the bottom up, and only those of neighbouring bands can abut. */
function connectedParts(boxes: readonly Box[]): Box[][] {
  const sets = new DisjointSets(boxes.length);
  boxes.forEach((box, at) => {
    for (let other = at - 1; other >= 0 && boxes[other].top >= box.bottom; other--)
      if (abut(box, boxes[other])) sets.join(at, other);
  });
  const parts = new Map<number, Box[]>();
  boxes.forEach((box, at) => {
    const part = parts.get(sets.rootOf(at));
    if (part) part.push(box);
    else parts.set(sets.rootOf(at), [box]);
  });
  return [...parts.values()];
}
