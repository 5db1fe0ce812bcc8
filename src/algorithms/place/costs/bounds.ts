import { EPSILON } from '../../../domain/place/geometry.js';
import { MOVABLE, rowHeightOf, type Layout } from '../../../domain/place/layout.js';

/**
 * Kling and Banerjee's estimate of each net's least half-perimeter: its standard cells collapsed
 * into a square, less half a row's height on every side for where the pins may lie.
 */
export function leastLengths(layout: Layout): Float64Array {
  const { netStart, pinCell, width, height, kind } = layout;
  const rowHeight = rowHeightOf(layout);
  const lastNet = new Int32Array(layout.cellCount).fill(-1);
  return layout.netWeight.map((_, net) => {
    let area = 0;
    let cells = 0;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const cell = pinCell[pin];
      if (lastNet[cell] === net || kind[cell] !== MOVABLE || height[cell] > rowHeight + EPSILON)
        continue;
      lastNet[cell] = net;
      area += width[cell] * rowHeight;
      cells++;
    }
    return cells < 2 ? 0 : 2 * Math.max(0, Math.sqrt(area) - rowHeight);
  });
}
