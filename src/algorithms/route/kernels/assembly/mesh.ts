// Nodes, steps and the arrays of a `Mesh` are those of `src/domain/route/grid.ts`.
import { columns, hasClosedVias, layers, netCount, pinCount, rows } from './host';

export const EAST = 0;
export const NORTH = 1;
export const UP = 2;
/** A heading is one of the three directions of a step, or one of those plus this: the way back. */
export const BACK = 3;
export const HEADINGS = 6;

export const tiles = columns * rows;
export const nodes = tiles * layers;

// The host fills these.
export const capacity = new StaticArray<i32>(4 * nodes);
export const closedVias = new StaticArray<i32>(hasClosedVias * nodes);
export const layerWidth = new StaticArray<i32>(layers);
export const layerSpacing = new StaticArray<i32>(layers);
export const netStart = new StaticArray<i32>(netCount + 1);
export const pinNode = new StaticArray<i32>(pinCount);
export const netWidth = new StaticArray<i32>(netCount);

/** By node. */
export const column = new StaticArray<u16>(nodes);
export const row = new StaticArray<u16>(nodes);
export const layerOf = new StaticArray<u8>(nodes);
for (let layer = 0, node = 0; layer < layers; layer++) {
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++, node++) {
      column[node] = u16(x);
      row[node] = u16(y);
      layerOf[node] = u8(layer);
    }
  }
}

/** By heading, what it adds to a node's number. */
export const stride: StaticArray<i32> = [1, columns, tiles, -1, -columns, -tiles];
/** By heading, what it adds to the number of a node's first step. */
const stepOffset: StaticArray<i32> = [
  EAST,
  NORTH,
  UP,
  EAST - 4,
  NORTH - 4 * columns,
  UP - 4 * tiles,
];

/** The step that leaves a node with a heading. */
export function stepOf(node: i32, heading: i32): i32 {
  return (node << 2) + stepOffset[heading];
}

export function nodeOf(step: i32): i32 {
  return step >> 2;
}

export function directionOf(step: i32): i32 {
  return step & 3;
}

export function farNodeOf(step: i32): i32 {
  return nodeOf(step) + stride[directionOf(step)];
}

export function tileOf(node: i32): i32 {
  return node - tiles * layerOf[node];
}

export function reverse(heading: i32): i32 {
  return heading < BACK ? heading + BACK : heading - BACK;
}
