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

/** A polygon's boxes can number the square of its corners, so a larger one counts as its bounds. */
const MAX_CORNERS = 256;

/** Boxes that cover a polygon: exactly, unless it has slanting edges. */
export function boxesOf(polygon: readonly Point[]): Box[] {
  if (polygon.length <= 2 || polygon.length > MAX_CORNERS) return [boundsOf(polygon)];
  const edges = polygon.map((from, at) => boundsOf([from, polygon[(at + 1) % polygon.length]]));
  const levels = [...new Set(polygon.map(([, y]) => y))].sort((a, b) => a - b);
  return levels.slice(1).flatMap((top, below) => {
    const bottom = levels[below];
    // Between two levels, the edges lead in and out of the polygon in turn.
    const sides = edges
      .filter((edge) => edge.bottom < top && edge.top > bottom)
      .sort((a, b) => a.left + a.right - b.left - b.right);
    return sides.flatMap(({ left }, at) =>
      at % 2 === 0 ? [{ left, bottom, right: sides[at + 1].right, top }] : [],
    );
  });
}

/** Boxes that cover what `boxes` leave of `area`. */
export function boxesBeside(boxes: readonly Box[], area: Box): Box[] {
  const inside = boxes.filter((box) => overlap(box, area)).sort((a, b) => a.left - b.left);
  const edges = inside.flatMap(({ bottom, top }) => [bottom, top]);
  const levels = [
    area.bottom,
    ...new Set(edges.filter((y) => y > area.bottom && y < area.top)),
    area.top,
  ];
  levels.sort((a, b) => a - b);
  return levels.slice(1).flatMap((top, below) => {
    const bottom = levels[below];
    const gaps: Box[] = [];
    let left = area.left;
    for (const box of inside) {
      if (box.bottom >= top || box.top <= bottom) continue;
      if (box.left > left) gaps.push({ left, bottom, right: box.left, top });
      left = Math.max(left, box.right);
    }
    return left < area.right ? [...gaps, { left, bottom, right: area.right, top }] : gaps;
  });
}

export function grown({ left, bottom, right, top }: Box, by: number): Box {
  return { left: left - by, bottom: bottom - by, right: right + by, top: top + by };
}

export const areaOf = ({ left, bottom, right, top }: Box): number =>
  (right - left) * (top - bottom);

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
  const x1 = shift[0] + turnedX(orientation, box.left, box.bottom);
  const y1 = shift[1] + turnedY(orientation, box.left, box.bottom);
  const x2 = shift[0] + turnedX(orientation, box.right, box.top);
  const y2 = shift[1] + turnedY(orientation, box.right, box.top);
  return {
    left: Math.min(x1, x2),
    bottom: Math.min(y1, y2),
    right: Math.max(x1, x2),
    top: Math.max(y1, y2),
  };
}

/** The box that a wire covers, which reaches `reach` beyond each of its ends. A slanting one gets its bounds. */
export function strokeBox(from: Point, to: Point, width: number, reach: Point): Box {
  const half = width / 2;
  const ends = [from, to].flatMap(([x, y], end): Point[] => {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const out = (end === 0 ? -1 : 1) * reach[end];
    if (dy === 0) return [-half, half].map((side) => [x + (Math.sign(dx) || 1) * out, y + side]);
    if (dx === 0) return [-half, half].map((side) => [x + side, y + Math.sign(dy) * out]);
    return [-half, half].map((side) => [x + side, y + side]);
  });
  return boundsOf(ends);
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
