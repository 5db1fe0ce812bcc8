import { cellsOf, type Size } from '../src/domain/floorplan/design.js';
import { densityOf } from '../src/domain/macro-route/density.js';
import {
  coreOf,
  movableCells,
  rowHeightOf,
  type PlacedLayout,
} from '../src/domain/place/layout.js';

/** A pad below the rows is in row -1, and one above them in the row after the last. */
interface Pin {
  readonly x: number;
  readonly row: number;
}

type Interval = [from: number, to: number];

/** Prim's tree, as pairs of pins. */
function spanningTree(pins: readonly Pin[], rowPitch: number): [Pin, Pin][] {
  const edges: [Pin, Pin][] = [];
  let rest = pins.slice(1).map((pin) => ({ pin, nearest: pins[0], distance: Infinity }));
  for (let added = pins[0]; rest.length > 0;) {
    for (const entry of rest) {
      const distance =
        Math.abs(entry.pin.x - added.x) + rowPitch * Math.abs(entry.pin.row - added.row);
      if (distance < entry.distance) Object.assign(entry, { nearest: added, distance });
    }
    const next = rest.reduce((best, entry) => (entry.distance < best.distance ? entry : best));
    edges.push([next.nearest, next.pin]);
    added = next.pin;
    rest = rest.filter((entry) => entry !== next);
  }
  return edges;
}

function merged(intervals: readonly Interval[]): Interval[] {
  const runs: Interval[] = [];
  for (const [from, to] of intervals.toSorted((a, b) => a[0] - b[0])) {
    const last = runs.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else runs.push([from, to]);
  }
  return runs;
}

/**
 * The outline of a placement in the paper's style: two layers, and a channel above and below each
 * row, as high as its density. Each edge of a net's spanning tree runs in the emptiest channel that
 * it can reach. A row that more wires cross than its cells let through grows by a track for each.
 */
export function channelledSize(
  { layout, placement }: PlacedLayout,
  pitch: number,
  transparency: number,
): Size {
  const [core, rowHeight, rows] = [coreOf(layout), rowHeightOf(layout), layout.rows.length];
  const clamp = (value: number, least: number, most: number): number =>
    Math.min(most, Math.max(least, value));
  const pinOf = (cell: number): Pin => ({
    x: clamp(placement.x[cell] + layout.width[cell] / 2, core.left, core.right),
    row: clamp(
      Math.floor((placement.y[cell] + layout.height[cell] / 2 - core.bottom) / rowHeight),
      -1,
      rows,
    ),
  });
  // Channel c lies below row c.
  const channels = Array.from({ length: rows + 1 }, (): Interval[] => []);
  const crossings = new Float64Array(rows);
  const loadOf = (channel: number, [from, to]: Interval): number =>
    densityOf(channels[channel].filter((run) => run[0] <= to && from <= run[1]));

  for (let net = 0; net < layout.netCount; net++) {
    const own = new Map<number, Interval[]>();
    for (const [a, b] of spanningTree(cellsOf(layout, net).map(pinOf), 2 * rowHeight)) {
      const [low, high] = [Math.min(a.row, b.row), Math.max(a.row, b.row)];
      const run: Interval = [Math.min(a.x, b.x), Math.max(a.x, b.x)];
      const reached =
        low === high
          ? [low, low + 1]
          : Array.from({ length: high - low }, (_, step) => low + 1 + step);
      const channel = reached
        .filter((index) => index >= 0 && index <= rows)
        .reduce((best, index) => (loadOf(index, run) < loadOf(best, run) ? index : best));
      if (run[1] > run[0]) own.set(channel, [...(own.get(channel) ?? []), run]);
      for (let row = low + 1; row < high; row++) crossings[row]++;
    }
    for (const [channel, runs] of own) channels[channel].push(...merged(runs));
  }

  const filled = new Float64Array(rows);
  for (const cell of movableCells(layout)) filled[pinOf(cell).row] += layout.width[cell];
  return {
    width: Math.max(
      ...filled.map(
        (width, row) => width + Math.max(0, crossings[row] * pitch - transparency * width),
      ),
    ),
    height: rows * rowHeight + pitch * channels.reduce((sum, runs) => sum + densityOf(runs), 0),
  };
}
