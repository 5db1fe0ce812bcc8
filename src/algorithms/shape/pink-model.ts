import type { Layout } from '../../domain/place/layout.js';
import type { SlicingTree } from './slicing-tree.js';

export interface ShapeFactors {
  /** Track demand: the tracks that one net across a cut adds, along the cut and across it. */
  readonly horizontalCutParallel: number;
  readonly horizontalCutOrthogonal: number;
  readonly verticalCutParallel: number;
  readonly verticalCutOrthogonal: number;
  /** The tracks that one pin on the frame adds. */
  readonly redShift: number;
  /** T_x: a cell's feedthroughs for each track of its width. */
  readonly transparency: number;
  /** w in equation 15, for which the paper gives no value. */
  readonly meanTransparency: number;
}

/** Table 2 and section 3 of Schürmann and Zimmermann. */
export const PAPER_FACTORS: ShapeFactors = {
  horizontalCutParallel: 0.5,
  horizontalCutOrthogonal: 0.1,
  verticalCutParallel: 0.1,
  verticalCutOrthogonal: 0.4,
  redShift: 0.3,
  transparency: 0.6,
  meanTransparency: 0.5,
};

/** A corner of a shape function. Pairs are by axis. */
export interface Corner {
  readonly size: readonly [number, number];
  /** The width that is free for vertical wires, and the height for horizontal ones. */
  readonly feedthroughs: readonly [number, number];
  readonly rows: number;
  /** The area that wiring has added. */
  readonly pink: number;
}

/** Of corners whose widths and heights both differ by less than this share, one is enough. */
const GRAIN = 0.02;

/** The pink shape function of a slicing tree, narrowest corner first. */
export function pinkFunction(
  layout: Layout,
  tree: SlicingTree,
  pitch: number,
  factors: ShapeFactors,
): Corner[] {
  if (typeof tree === 'number') {
    const [width, height] = [layout.width[tree], layout.height[tree]];
    return [
      { size: [width, height], feedthroughs: [factors.transparency * width, 0], rows: 1, pink: 0 },
    ];
  }
  const [first, second] = tree.sides.map((side) => pinkFunction(layout, side, pitch, factors));
  const tracks = tree.nets * pitch;
  const beside = [tracks * factors.verticalCutParallel, tracks * factors.verticalCutOrthogonal];
  const above = [tracks * factors.horizontalCutOrthogonal, tracks * factors.horizontalCutParallel];
  return lowerBorder([
    ...added(first, second, 0, beside, factors.meanTransparency),
    ...added(first.toReversed(), second.toReversed(), 1, above, factors.meanTransparency),
  ]);
}

/** Adds two functions along an axis. Both must begin with the corner that is longest across it. */
function added(
  first: readonly Corner[],
  second: readonly Corner[],
  axis: number,
  demand: readonly number[],
  weight: number,
): Corner[] {
  const sums: Corner[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length;) {
    sums.push(joined(first[i], second[j], axis, demand, weight));
    const excess = first[i].size[1 - axis] - second[j].size[1 - axis];
    if (excess >= 0) i++;
    if (excess <= 0) j++;
  }
  return sums;
}

/** Equations 11 to 16. Wires use up feedthroughs first, and only the rest widens the box. */
function joined(
  a: Corner,
  b: Corner,
  axis: number,
  demand: readonly number[],
  weight: number,
): Corner {
  const across = 1 - axis;
  const [box, free] = [
    [0, 0],
    [0, 0],
  ];
  box[axis] = a.size[axis] + b.size[axis];
  free[axis] = a.feedthroughs[axis] + b.feedthroughs[axis];
  box[across] = Math.max(a.size[across], b.size[across]);
  const freeInA = a.feedthroughs[across] + box[across] - a.size[across];
  const freeInB = b.feedthroughs[across] + box[across] - b.size[across];
  free[across] = (weight * (freeInA + freeInB)) / 2 + (1 - weight) * Math.min(freeInA, freeInB);
  const width = box[0] + Math.max(0, demand[0] - free[0]);
  const height = box[1] + Math.max(0, demand[1] - free[1]);
  return {
    size: [width, height],
    feedthroughs: [Math.max(0, free[0] - demand[0]), Math.max(0, free[1] - demand[1])],
    rows: axis === 0 ? Math.max(a.rows, b.rows) : a.rows + b.rows,
    pink: a.pink + b.pink + width * height - box[0] * box[1],
  };
}

/** The corners that no other fits into, narrowest first. */
export function lowerBorder<Item extends Pick<Corner, 'size'>>(corners: readonly Item[]): Item[] {
  const border: Item[] = [];
  let mark = [0, Infinity];
  for (const corner of corners.toSorted((a, b) => a.size[0] - b.size[0] || a.size[1] - b.size[1])) {
    const [width, height] = corner.size;
    const last = border.at(-1)?.size ?? mark;
    if (height >= last[1]) continue;
    if (width > mark[0] * (1 + GRAIN) || height * (1 + GRAIN) < mark[1]) {
      border.push(corner);
      mark = [width, height];
    } else if (width * height < last[0] * last[1]) border[border.length - 1] = corner;
  }
  return border;
}
