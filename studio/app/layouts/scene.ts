import type { Token } from '../shell/theme';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

interface LayerBase {
  /** Its name in the legend, where it can be switched off. Without one it is only a backdrop. */
  readonly label?: string;
  readonly startsHidden?: boolean;
}

/** Boxes of one kind. One without width or height is a line or a dot. */
export interface BoxLayer extends LayerBase {
  readonly colour: Token;
  readonly look: 'tinted' | 'solid' | 'outline';
  /** x, y, width and height of each. */
  readonly boxes: ArrayLike<number>;
  /** No box is drawn thinner than this. */
  readonly leastPixels?: number;
  readonly nameOf?: (index: number) => string;
  /** What to say under the name: its size and place by default. */
  readonly detailOf?: (index: number) => string;
}

/** Load over capacity on a grid, row by row from the bottom. */
export interface HeatLayer extends LayerBase {
  readonly area: Box;
  readonly columns: number;
  readonly values: readonly number[];
  /** Being nearly full is a danger for congestion, and quite usual for density. */
  readonly measure: 'congestion' | 'density';
}

export type Layer = BoxLayer | HeatLayer;

/** What a canvas shows, back to front, in the design's own units with y upwards. */
export interface Scene {
  readonly bounds: Box;
  readonly layers: readonly Layer[];
}

export const isHeat = (layer: Layer): layer is HeatLayer => 'values' in layer;

export const packed = (boxes: readonly Box[]): number[] =>
  boxes.flatMap(({ x, y, width, height }) => [x, y, width, height]);

export const boxAt = (boxes: ArrayLike<number>, index: number): Box => ({
  x: boxes[4 * index],
  y: boxes[4 * index + 1],
  width: boxes[4 * index + 2],
  height: boxes[4 * index + 3],
});

export const frame = (box: Box): BoxLayer => ({
  colour: 'faint',
  look: 'outline',
  boxes: packed([box]),
});

export function namedBoxes(
  label: string,
  colour: Token,
  items: readonly (Box & { name: string })[],
): BoxLayer {
  return { label, colour, look: 'tinted', boxes: packed(items), nameOf: (at) => items[at].name };
}

/** The layers that hold anything, within bounds that hold `least` and all their boxes. */
export function sceneOf(least: Box, all: readonly Layer[]): Scene {
  const layers = all.filter((layer) => isHeat(layer) || layer.boxes.length > 0);
  let [left, bottom, right, top] = [
    least.x,
    least.y,
    least.x + least.width,
    least.y + least.height,
  ];
  for (const layer of layers) {
    const boxes = isHeat(layer) ? [] : layer.boxes;
    for (let at = 0; at < boxes.length; at += 4) {
      left = Math.min(left, boxes[at]);
      bottom = Math.min(bottom, boxes[at + 1]);
      right = Math.max(right, boxes[at] + boxes[at + 2]);
      top = Math.max(top, boxes[at + 1] + boxes[at + 3]);
    }
  }
  return {
    layers,
    bounds: { x: left, y: bottom, width: right - left || 1, height: top - bottom || 1 },
  };
}
