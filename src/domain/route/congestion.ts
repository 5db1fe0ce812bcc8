import { EAST, NORTH, stepFrom, type Extent } from './grid.js';

/** The load of a step that has no capacity but is used. */
const BLOCKED_LOAD = 2;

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
  for (let y = 0, tile = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++, tile++) {
      const cell = Math.floor(y / tilesPerCell) * width + Math.floor(x / tilesPerCell);
      values[cell] = Math.max(values[cell], loadOf(tile, EAST), loadOf(tile, NORTH));
    }
  }
  return { columns: width, rows: height, tilesPerCell, values };
}
