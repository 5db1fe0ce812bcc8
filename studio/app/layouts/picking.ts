import { figure, percent, words } from '../format';
import { rowsOf } from './heat';
import type { Hint } from './hint';
import { boxAt, isHeat, type Box, type BoxLayer, type HeatLayer, type Scene } from './scene';
import type { Pointing } from './viewport';

/** A line or a dot is hit from this far. */
const REACH_PIXELS = 3;

/** From the design's coordinates to the drawing's, which run down from the top left. */
const shown = ({ bounds }: Scene, box: Box): Box => ({
  ...box,
  x: box.x - bounds.x,
  y: bounds.y + bounds.height - box.y - box.height,
});

function boxHint(scene: Scene, layer: BoxLayer, index: number): Hint {
  const box = boxAt(layer.boxes, index);
  const size = box.width > 0 ? `${figure(box.width)} × ${figure(box.height)} ` : '';
  return {
    name: layer.nameOf?.(index) ?? '',
    detail: layer.detailOf?.(index) ?? `${size}at (${figure(box.x)}, ${figure(box.y)})`,
    box: shown(scene, box),
  };
}

function heatHint(scene: Scene, layer: HeatLayer, x: number, y: number): Hint | undefined {
  const { area, columns, values, measure } = layer;
  const [width, height] = [area.width / columns, area.height / rowsOf(layer)];
  const [column, row] = [Math.floor((x - area.x) / width), Math.floor((y - area.y) / height)];
  if (column < 0 || column >= columns || row < 0 || row >= rowsOf(layer)) return undefined;
  const box = { x: area.x + column * width, y: area.y + row * height, width, height };
  return {
    name: `${words(measure)} ${percent(values[row * columns + column])}`,
    detail: `at (${figure(box.x)}, ${figure(box.y)})`,
    box: shown(scene, box),
  };
}

function indexAt({ boxes }: BoxLayer, x: number, y: number, reach: number): number {
  for (let at = boxes.length - 4; at >= 0; at -= 4) {
    const isAcross = x >= boxes[at] - reach && x <= boxes[at] + boxes[at + 2] + reach;
    if (isAcross && y >= boxes[at + 1] - reach && y <= boxes[at + 1] + boxes[at + 3] + reach)
      return at / 4;
  }
  return -1;
}

/** The foremost thing that has a name under the pointer. */
export function hintAt(scene: Scene, pointing: Pointing): Hint | undefined {
  const { bounds, layers } = scene;
  const [x, y] = [bounds.x + pointing.x, bounds.y + bounds.height - pointing.y];
  for (const layer of layers.toReversed()) {
    if (isHeat(layer)) return heatHint(scene, layer, x, y);
    if (!layer.nameOf) continue;
    const index = indexAt(layer, x, y, layer.leastPixels ? REACH_PIXELS * pointing.pixel : 0);
    if (index >= 0) return boxHint(scene, layer, index);
  }
  return undefined;
}

/** The box of just that name or, failing that, the first whose name holds the text. */
export function findIn(scene: Scene, text: string): Hint | undefined {
  const holds = (name: string): boolean => name.toLowerCase().includes(text.toLowerCase());
  for (const matches of [(name: string) => name === text, holds]) {
    for (const layer of scene.layers) {
      if (isHeat(layer) || !layer.nameOf) continue;
      for (let index = 0; 4 * index < layer.boxes.length; index++)
        if (matches(layer.nameOf(index))) return boxHint(scene, layer, index);
    }
  }
  return undefined;
}
