import type { Size } from '../../../domain/floorplan/design.js';
import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import { VERTICAL } from '../../../domain/floorplan/slicing-tree.js';
import type { Shapes } from '../shapes.js';
import { isOperator } from './polish.js';

const UNKNOWN = -3;
/** Of two corners whose areas differ by rounding alone, this makes the one of better aspect win. */
const ASPECT_TIE_BREAK = 1e-9;

/**
 * The bounding curves of a slicing tree as staircases, and the floorplan of the root's best corner
 * (Stockmeyer, 1983). Curves are kept from one call to the next, and only subtrees that have
 * changed are summed again. A curve with more than `capacity` corners is thinned.
 */
export class ShapeCurves {
  private readonly leaves: (readonly Size[])[];
  /** The expression that the curves belong to, and the first place of each of its subtrees. */
  private readonly known: Int32Array;
  private readonly start: Int32Array;
  /** The corners of the curve at place p begin at `p * stride`, narrowest first. */
  private readonly stride: number;
  private readonly length: Int32Array;
  private readonly width: Float64Array;
  private readonly height: Float64Array;
  /** The corners of the two subtrees that a corner is made of. */
  private readonly first: Int32Array;
  private readonly second: Int32Array;
  /** For each place, the corner that is chosen and where its box lies. */
  private readonly chosen: Int32Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;

  constructor(
    private readonly shapes: Shapes,
    private readonly capacity: number,
  ) {
    const places = 2 * shapes.count - 1;
    this.leaves = shapes.forms.map(() => []);
    this.known = new Int32Array(places).fill(UNKNOWN);
    [this.start, this.length, this.chosen] = [0, 1, 2].map(() => new Int32Array(places));
    [this.x, this.y] = [0, 1].map(() => new Float64Array(places));
    this.stride = 2 * capacity;
    [this.width, this.height] = [0, 1].map(() => new Float64Array(places * this.stride));
    [this.first, this.second] = [0, 1].map(() => new Int32Array(places * this.stride));
  }

  /** Sets the boxes that a block can have. */
  setLeaf(block: number, sizes: readonly Size[]): void {
    const corners: Size[] = [];
    for (const size of sizes.toSorted((a, b) => a.width - b.width || a.height - b.height)) {
      if (size.height < (corners.at(-1)?.height ?? Infinity)) corners.push(size);
    }
    const every = Math.ceil(corners.length / this.capacity);
    this.leaves[block] = corners.filter((_, index) => index % every === 0);
    const place = this.known.indexOf(block);
    if (place >= 0) this.known[place] = UNKNOWN;
  }

  /** Lays out the expression with each subtree centred along its cut. */
  place(expression: Int32Array, boxes: Boxes): void {
    const { start, chosen, width, height, x, y } = this;
    this.update(expression);
    const root = expression.length - 1;
    chosen[root] = this.bestCorner(root);
    for (let place = root; place >= 0; place--) {
      const token = expression[place];
      const corner = chosen[place];
      if (!isOperator(token)) {
        boxes.x[token] = x[place];
        boxes.y[token] = y[place];
        boxes.width[token] = width[corner];
        boxes.height[token] = height[corner];
        continue;
      }
      const right = place - 1;
      const left = start[right] - 1;
      const a = (chosen[left] = this.first[corner]);
      const b = (chosen[right] = this.second[corner]);
      const isBeside = token === VERTICAL;
      x[left] = x[place] + (isBeside ? 0 : (width[corner] - width[a]) / 2);
      y[left] = y[place] + (isBeside ? (height[corner] - height[a]) / 2 : 0);
      x[right] = x[place] + (isBeside ? width[a] : (width[corner] - width[b]) / 2);
      y[right] = y[place] + (isBeside ? (height[corner] - height[b]) / 2 : height[a]);
    }
  }

  private update(expression: Int32Array): void {
    const { known, start } = this;
    for (let place = 0, lastChange = -1; place < expression.length; place++) {
      const token = expression[place];
      if (known[place] !== token) lastChange = place;
      known[place] = token;
      start[place] = isOperator(token) ? start[start[place - 1] - 1] : place;
      if (lastChange < start[place]) continue;
      if (isOperator(token)) this.sum(place, token === VERTICAL);
      else this.copyLeaf(place, this.leaves[token]);
    }
  }

  private copyLeaf(place: number, corners: readonly Size[]): void {
    this.length[place] = corners.length;
    for (let index = 0; index < corners.length; index++) {
      this.width[place * this.stride + index] = corners[index].width;
      this.height[place * this.stride + index] = corners[index].height;
    }
  }

  /** Walks both curves from their longest sides along the cut, always shortening the longer. */
  private sum(place: number, isBeside: boolean): void {
    const { stride, length } = this;
    const added = isBeside ? this.width : this.height;
    const along = isBeside ? this.height : this.width;
    const left = this.start[place - 1] - 1;
    const step = isBeside ? 1 : -1;
    let leftOver = length[left];
    let rightOver = length[place - 1];
    let a = left * stride + (isBeside ? 0 : leftOver - 1);
    let b = (place - 1) * stride + (isBeside ? 0 : rightOver - 1);
    const begin = place * stride + (isBeside ? 0 : stride - 1);
    let count = 0;
    for (let corner = begin; leftOver > 0 && rightOver > 0; corner += step, count++) {
      const lead = along[a] - along[b];
      added[corner] = added[a] + added[b];
      along[corner] = lead > 0 ? along[a] : along[b];
      this.first[corner] = a;
      this.second[corner] = b;
      if (lead >= 0) {
        a += step;
        leftOver--;
      }
      if (lead <= 0) {
        b += step;
        rightOver--;
      }
    }
    this.keep(place, isBeside ? begin : begin - count + 1, count);
  }

  /** Moves new corners to the front of their slot. Of too many, each run keeps its least in area. */
  private keep(place: number, from: number, count: number): void {
    const { width, height, first, second } = this;
    const kept = (this.length[place] = Math.min(count, this.capacity));
    for (let index = 0, next = 0; index < kept; index++) {
      let best = from + next++;
      for (; next * kept < (index + 1) * count; next++) {
        if (width[from + next] * height[from + next] < width[best] * height[best])
          best = from + next;
      }
      const to = place * this.stride + index;
      width[to] = width[best];
      height[to] = height[best];
      first[to] = first[best];
      second[to] = second[best];
    }
  }

  /** The corner that overruns the room least and, of those, has least area within the aspect bounds. */
  private bestCorner(root: number): number {
    const { room, epsilon, instance } = this.shapes;
    const { minAspect, maxAspect, targetAspect, spacing } = instance;
    let best = root * this.stride;
    let leastOverrun = Infinity;
    let leastArea = Infinity;
    for (let corner = best, end = best + this.length[root]; corner < end; corner++) {
      const width = this.width[corner];
      const height = this.height[corner];
      const overrun =
        Math.max(epsilon, width - room.width) + Math.max(epsilon, height - room.height);
      const area =
        Math.max(width - spacing, (height - spacing) / maxAspect) *
        Math.max(height - spacing, (width - spacing) * minAspect) *
        (1 + ASPECT_TIE_BREAK * Math.abs((height - spacing) / (width - spacing) - targetAspect));
      if (overrun === leastOverrun ? area >= leastArea : overrun > leastOverrun) continue;
      best = corner;
      leastOverrun = overrun;
      leastArea = area;
    }
    return best;
  }
}
