import type { Boxes } from './floorplan.js';

/** The operators of a Polish expression: `i j HORIZONTAL` puts j on top of i. */
export const HORIZONTAL = -1;
/** `i j VERTICAL` puts j to the right of i. */
export const VERTICAL = -2;

export interface SlicingTree {
  /** The tree in postorder: blocks by their numbers, and operators. */
  readonly expression: Int32Array;
  /** Whether no cut goes through a block. If so, the expression is normalised. */
  readonly isExact: boolean;
}

interface Cut {
  readonly operator: number;
  readonly sorted: number[];
  /** How many of `sorted` lie before the cut. */
  readonly count: number;
  /** How far they reach past the first of the others. */
  readonly crossing: number;
}

/** Cuts a floorplan apart. Where it is not a slicing one, the cut that crosses least is taken. */
export function slicingTreeOf({ x, y, width, height }: Boxes, tolerance: number): SlicingTree {
  function lastBestCut(blocks: number[], operator: number): Cut {
    const [start, length] = operator === VERTICAL ? [x, width] : [y, height];
    const sorted = blocks.toSorted((a, b) => start[a] - start[b]);
    let best = { count: 1, crossing: Infinity };
    let reach = -Infinity;
    for (let count = 1; count < sorted.length; count++) {
      reach = Math.max(reach, start[sorted[count - 1]] + length[sorted[count - 1]]);
      const crossing = Math.max(0, reach - start[sorted[count]] - tolerance);
      if (crossing <= best.crossing) best = { count, crossing };
    }
    return { operator, sorted, ...best };
  }

  // Root, right, left is the postorder backwards.
  const reversed: number[] = [];
  const pending = [[...x.keys()]];
  let isExact = true;
  for (let blocks = pending.pop(); blocks; blocks = pending.pop()) {
    if (blocks.length === 1) {
      reversed.push(blocks[0]);
      continue;
    }
    const [upright, level] = [lastBestCut(blocks, VERTICAL), lastBestCut(blocks, HORIZONTAL)];
    const { operator, sorted, count, crossing } =
      level.crossing < upright.crossing ? level : upright;
    isExact &&= crossing === 0;
    reversed.push(operator);
    pending.push(sorted.slice(0, count), sorted.slice(count));
  }
  return { expression: Int32Array.from(reversed.reverse()), isExact };
}
