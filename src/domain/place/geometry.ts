export interface Box {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

export type Point = readonly [x: number, y: number];

/** Lengths that differ by no more than this are the same. */
export const EPSILON = 1e-6;

/** An orientation is an index into this list, and so a set of the three bits below. */
export const ORIENTATIONS = ['N', 'FN', 'FS', 'S', 'FW', 'W', 'E', 'FE'] as const;
/** Mirrored left to right. */
export const MIRRORED = 1;
/** Mirrored top to bottom. */
export const INVERTED = 2;
/** x and y are exchanged, before any mirroring. */
export const SIDEWAYS = 4;

/** The x of the offset (`dx`, `dy`) once it is turned. */
export function turnedX(orientation: number, dx: number, dy: number): number {
  const x = orientation & SIDEWAYS ? dy : dx;
  return orientation & MIRRORED ? -x : x;
}

/** The y of the offset (`dx`, `dy`) once it is turned. */
export function turnedY(orientation: number, dx: number, dy: number): number {
  const y = orientation & SIDEWAYS ? dx : dy;
  return orientation & INVERTED ? -y : y;
}

export function boundsOf(points: Iterable<Point>): Box {
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.bottom = Math.min(box.bottom, y);
    box.right = Math.max(box.right, x);
    box.top = Math.max(box.top, y);
  }
  return box;
}

export function cornersOf({ left, bottom, right, top }: Box): Point[] {
  return [
    [left, bottom],
    [right, top],
  ];
}

export function centreOf({ left, bottom, right, top }: Box): Point {
  return [(left + right) / 2, (bottom + top) / 2];
}

/** `box` turned about the origin, and then moved by `shift`. */
export function turnedBox(box: Box, orientation: number, shift: Point): Box {
  return boundsOf(
    cornersOf(box).map(([x, y]) => [
      shift[0] + turnedX(orientation, x, y),
      shift[1] + turnedY(orientation, x, y),
    ]),
  );
}

/** Whether two boxes share area, not just an edge. */
export function overlap(a: Box, b: Box): boolean {
  return (
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > EPSILON &&
    Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom) > EPSILON
  );
}

/** How many of the ascending `values` lie below `bound`. */
export function countBelow(values: ArrayLike<number>, bound: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
