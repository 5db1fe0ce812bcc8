import { DisjointSets } from '../disjoint-sets.js';
import { areaOf, boxesBeside, grown, overlap, type Box } from '../place/geometry.js';
import type { LayerShape } from '../place/technology.js';
import { columnOf, layerOf, nodeCountOf, rowOf, strideOf, UP } from './grid.js';
import type { Obstacle } from './obstacles.js';
import type { Tiles } from './tiling.js';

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

/** Whether two boxes share a stretch of their edges, or more. */
function abut(a: Box, b: Box): boolean {
  const wide = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const high = Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom);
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
      if (own) own.push(obstacle);
      else this.obstacles.set(node, [obstacle]);
    }
  }

  /** By node, 1 if no place in its tile is free both on its layer and on the next. Absent if none is so. */
  closedVias(): Int32Array | undefined {
    const { extent } = this.tiles;
    const [up, count] = [strideOf(extent, UP), nodeCountOf(extent)];
    let closed: Int32Array | undefined;
    for (const node of this.obstacles.keys()) {
      for (const lower of [node - up, node].filter((own) => own >= 0 && own + up < count)) {
        const both = [lower, lower + up].flatMap((own) => this.obstacles.get(own) ?? []);
        const tile = this.tiles.boxOf(lower);
        if (both.reduce((sum, box) => sum + areaOf(box), 0) < areaOf(tile)) continue;
        if (boxesBeside(both, tile).length === 0) (closed ??= new Int32Array(count))[lower] = 1;
      }
    }
    return closed;
  }

  /** A pin is reached from beside it on its own layer, or by a via from the next one either way. */
  landingsOf(pin: readonly LayerShape[]): Landing[] {
    const { extent } = this.tiles;
    return pin.flatMap((shape) =>
      [0, 1, -1].flatMap((rise) => {
        const layer = shape.layer + rise;
        if (layer < this.firstLayer || Math.max(layer, shape.layer) >= extent.layers) return [];
        const reach = rise === 0 ? grown(shape, 1) : shape;
        return [...this.tiles.nodesUnder(reach, layer)]
          .flatMap((node) => this.piecesOf(node))
          .filter(({ boxes }) => boxes.some((box) => overlap(box, reach)))
          .map((piece) => ({ piece, pinNode: piece.node - rise * strideOf(extent, UP) }));
      }),
    );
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

  private piecesOf(node: number): readonly Piece[] {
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
