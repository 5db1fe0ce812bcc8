import { EAST, NORTH, stepFrom, type Extent } from './grid.js';

/** The load of a step that has no capacity but is used. */
const BLOCKED_LOAD = 2;
/** A few milliseconds of work at most. */
const NODES_A_PART = 2 ** 15;

export interface Usage extends Extent {
  readonly capacity: Int32Array;
  readonly room: Int32Array;
}

export interface CongestionMap {
  readonly columns: number;
  readonly rows: number;
  /** The side of one cell of the map, in tiles. */
  readonly tilesPerCell: number;
  /** Row by row from the bottom. */
  readonly values: Float32Array;
}

/**
 * Use over capacity of the step east or north from each tile, whichever is higher, summed over the
 * layers or on one. Tiles are merged, keeping the worst, until neither side exceeds `maxSide`.
 */
export function congestionMap(usage: Usage, maxSide: number, onlyLayer?: number): CongestionMap {
  const parts = congestionInParts(usage, maxSide, onlyLayer);
  while (true) {
    const part = parts.next();
    if (part.done) return part.value;
  }
}

/** `congestionMap` for a caller that has other things to do: it pauses after each small part. */
export function* congestionInParts(
  usage: Usage,
  maxSide: number,
  onlyLayer?: number,
): Generator<void, CongestionMap> {
  const { columns, rows, capacity, room } = usage;
  const tilesPerCell = Math.ceil(Math.max(columns, rows) / maxSide);
  const [width, height] = [Math.ceil(columns / tilesPerCell), Math.ceil(rows / tilesPerCell)];
  const values = new Float32Array(width * height);
  const lastLayer = onlyLayer ?? usage.layers - 1;
  const loadOf = (tile: number, direction: number): number => {
    let [offered, used, worst] = [0, 0, 0];
    for (let layer = onlyLayer ?? 0; layer <= lastLayer; layer++) {
      const step = stepFrom(layer * columns * rows + tile, direction);
      offered += capacity[step];
      used += capacity[step] - room[step];
      // Overflow on one layer must show, however empty the others are.
      if (room[step] < 0)
        worst = Math.max(
          worst,
          capacity[step] > 0 ? 1 - room[step] / capacity[step] : BLOCKED_LOAD,
        );
    }
    return Math.max(worst, offered > 0 ? used / offered : 0);
  };
  const addTiles = (from: number, to: number): void => {
    for (let tile = from; tile < to; tile++) {
      const x = Math.floor((tile % columns) / tilesPerCell);
      const cell = Math.floor(tile / (columns * tilesPerCell)) * width + x;
      values[cell] = Math.max(values[cell], loadOf(tile, EAST), loadOf(tile, NORTH));
    }
  };
  const tilesAPart = Math.ceil(NODES_A_PART / usage.layers);
  for (let tile = 0; tile < columns * rows; tile += tilesAPart) {
    if (tile > 0) yield;
    addTiles(tile, Math.min(tile + tilesAPart, columns * rows));
  }
  return { columns: width, rows: height, tilesPerCell, values };
}
