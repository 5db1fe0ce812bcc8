import type { Box } from './geometry.js';

/** Equal bins over an area. A map of it lists them row by row from the bottom. */
export class BinGrid {
  readonly binWidth: number;
  readonly binHeight: number;

  constructor(
    readonly area: Box,
    readonly columns: number,
    readonly rows: number,
  ) {
    this.binWidth = (area.right - area.left) / columns;
    this.binHeight = (area.top - area.bottom) / rows;
  }

  /** Bins of about `side`, or larger ones if there would be more than `most` along an edge. */
  static over(area: Box, side: number, most: number): BinGrid {
    const along = (length: number): number =>
      Math.min(most, Math.max(1, Math.round(length / side)));
    return new BinGrid(area, along(area.right - area.left), along(area.top - area.bottom));
  }

  newMap(): Float64Array {
    return new Float64Array(this.columns * this.rows);
  }

  /** The bin at a point, or the nearest one. */
  binAt(x: number, y: number): number {
    const { area, columns, rows } = this;
    const column = Math.min(columns - 1, Math.max(0, Math.floor((x - area.left) / this.binWidth)));
    const row = Math.min(rows - 1, Math.max(0, Math.floor((y - area.bottom) / this.binHeight)));
    return row * columns + column;
  }

  /** Adds to each bin `density` times the share of it that `box` covers. */
  cover(map: Float64Array, box: Box, density: number): void {
    this.visit(box, (bin, share) => (map[bin] += density * share));
  }

  /** Calls `visitor` with each bin that `box` covers, and the share of it that is covered. */
  visit(box: Box, visitor: (bin: number, share: number) => void): void {
    const { area, columns, binWidth, binHeight } = this;
    const left = Math.max(0, (box.left - area.left) / binWidth);
    const right = Math.min(columns, (box.right - area.left) / binWidth);
    const bottom = Math.max(0, (box.bottom - area.bottom) / binHeight);
    const top = Math.min(this.rows, (box.top - area.bottom) / binHeight);
    for (let row = Math.floor(bottom); row < top; row++) {
      const share = Math.min(top, row + 1) - Math.max(bottom, row);
      for (let column = Math.floor(left); column < right; column++) {
        visitor(
          row * columns + column,
          share * (Math.min(right, column + 1) - Math.max(left, column)),
        );
      }
    }
  }
}
