import type { Point } from '../place/geometry.js';
import type { Wiring } from '../place/layout.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** One way to build a block, in orientation N. A soft one's sides are those of a square. */
export interface Implementation extends Size {
  readonly area: number;
  /** Present if it is soft: the least and the greatest width over height. */
  readonly aspect?: readonly [least: number, greatest: number];
}

/** Where and how one block lies. The sides are as placed, and (x, y) is the lower left corner. */
export interface Pose extends Size {
  readonly x: number;
  readonly y: number;
  /** An index into `ORIENTATIONS`. */
  readonly orientation: number;
  readonly implementation: number;
}

export interface Block {
  readonly name: string;
  readonly implementations: readonly Implementation[];
  /** Kept clear to the left and right, and below and above. It does not turn with the block. */
  readonly halo?: Point;
  /** These overrule the problem's options. */
  readonly rotate?: boolean;
  readonly reflect?: boolean;
  /** Present if the block is pre-placed. */
  readonly fixed?: Pose;
}

export interface Pad {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

/**
 * Blocks and pads, which the wiring numbers as cells in that order. Pin offsets are shares of the
 * block's width and height, from -0.5 to 0.5, so that they serve every shape of the block.
 */
export interface BlockDesign extends Wiring {
  readonly name: string;
  readonly blocks: readonly Block[];
  readonly pads: readonly Pad[];
  /** From a `.wts` file. Without one every net weighs 1. */
  readonly netWeight?: Float64Array;
}

export const weightOf = ({ netWeight }: BlockDesign, net: number): number => netWeight?.[net] ?? 1;

export function hardImplementation(width: number, height: number): Implementation {
  return { width, height, area: width * height };
}

/** The bounds may come in either order. */
export function softImplementation(area: number, bounds: Point): Implementation {
  const side = Math.sqrt(area);
  return { width: side, height: side, area, aspect: [Math.min(...bounds), Math.max(...bounds)] };
}

export function cellName({ blocks, pads }: BlockDesign, cell: number): string {
  return cell < blocks.length ? blocks[cell].name : pads[cell - blocks.length].name;
}

/** The area of all blocks, each in its smallest implementation. */
export function leastBlockArea({ blocks }: Pick<BlockDesign, 'blocks'>): number {
  const least = ({ implementations }: Block): number =>
    Math.min(...implementations.map(({ area }) => area));
  return blocks.reduce((sum, block) => sum + least(block), 0);
}

/** The cells of a net, each once. */
export function cellsOf({ netStart, pinCell }: Wiring, net: number): number[] {
  return [...new Set(pinCell.subarray(netStart[net], netStart[net + 1]))];
}

/** A net's first pin on a cell, or -1 if it has none there. */
export function pinOn({ netStart, pinCell }: Wiring, net: number, cell: number): number {
  const place = pinCell.subarray(netStart[net], netStart[net + 1]).indexOf(cell);
  return place < 0 ? -1 : netStart[net] + place;
}

/** Two blocks, the lower number first, and how strongly nets join them. */
export interface Connection {
  readonly first: number;
  readonly second: number;
  readonly weight: number;
}

/** A net on more blocks than this, as a supply is, says nothing of which should be neighbours. */
const MAX_CONNECTING_NET = 12;

/** The connection graph, strongest first. A net on k blocks adds its weight over k - 1 to each pair. */
export function connectionsOf(design: BlockDesign): Connection[] {
  const count = design.blocks.length;
  const weights = new Map<number, number>();
  for (let net = 0; net < design.netCount; net++) {
    const blocks = cellsOf(design, net).filter((cell) => cell < count);
    if (blocks.length > MAX_CONNECTING_NET) continue;
    for (const first of blocks) {
      for (const second of blocks.filter((other) => other > first)) {
        const pair = first * count + second;
        weights.set(pair, (weights.get(pair) ?? 0) + weightOf(design, net) / (blocks.length - 1));
      }
    }
  }
  return [...weights]
    .map(([pair, weight]) => ({ first: Math.floor(pair / count), second: pair % count, weight }))
    .sort((a, b) => b.weight - a.weight);
}
