import type { LayerShape } from '../../domain/place/technology.js';
import { EAST, nodeAt, stepFrom, type RouteGrid } from '../../domain/route/grid.js';

/** A stretch of one axis, in tiles. */
interface Span {
  readonly from: number;
  readonly to: number;
}

/**
 * Obstacles take from each step the share of its border that they cover together. `directions` has
 * the direction of each layer's wires.
 */
export function subtractObstacles(
  grid: RouteGrid,
  directions: readonly number[],
  obstacles: readonly LayerShape[],
): void {
  const columnAt = axis(grid.left, grid.tileWidth, grid.columns, grid.right);
  const rowAt = axis(grid.bottom, grid.tileHeight, grid.rows, grid.top);
  const covered = new Map<number, Span[]>();
  for (const { layer, left, bottom, right, top } of obstacles) {
    if (layer >= directions.length) continue;
    const direction = directions[layer];
    const xs = { from: columnAt(left), to: columnAt(right), count: grid.columns };
    const ys = { from: rowAt(bottom), to: rowAt(top), count: grid.rows };
    const [along, aside] = direction === EAST ? [xs, ys] : [ys, xs];
    const lastBorder = Math.min(along.to, along.count - 1);
    for (let border = Math.max(1, Math.ceil(along.from)); border <= lastBorder; border++) {
      for (let lane = Math.floor(aside.from); lane < aside.to; lane++) {
        const [x, y] = direction === EAST ? [border - 1, lane] : [lane, border - 1];
        const step = stepFrom(nodeAt(grid, x, y, layer), direction);
        const spans = covered.get(step) ?? [];
        spans.push({ from: Math.max(aside.from, lane), to: Math.min(aside.to, lane + 1) });
        covered.set(step, spans);
      }
    }
  }
  for (const [step, spans] of covered)
    grid.capacity[step] = Math.floor(grid.capacity[step] * Math.max(0, 1 - lengthOfUnion(spans)));
}

/** From chip coordinates to tiles, within the grid. The last tile reaches to `end`. */
function axis(
  start: number,
  tile: number,
  count: number,
  end = start + count * tile,
): (coordinate: number) => number {
  const last = start + (count - 1) * tile;
  return (coordinate) =>
    coordinate <= last
      ? Math.max(0, (coordinate - start) / tile)
      : count - 1 + Math.min(1, (coordinate - last) / (end - last));
}

function lengthOfUnion(spans: Span[]): number {
  let [length, reached] = [0, 0];
  for (const { from, to } of spans.sort((a, b) => a.from - b.from)) {
    length += Math.max(0, to - Math.max(from, reached));
    reached = Math.max(reached, to);
  }
  return length;
}
