import type { Size } from '../../../domain/floorplan/design.js';
import { emptyBoxes, type Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Shapes } from '../shapes.js';

/** A box scores 2 for filling the gap's width, and 1 for each neighbour whose top it meets. */
const PERFECT = 4;
/** Only this many waiting boxes are compared once one fits, so large designs pack in linear time. */
const LOOK_AHEAD = 120;

/** What decides between equal fits: the order of the boxes, and the form that each tries first. */
export interface Priorities {
  readonly order: Int32Array;
  readonly firstForm: Uint16Array;
}

/**
 * Packs boxes into a bin from the bottom up. The lowest gap of the skyline takes the box that fits
 * it best, and of equal ones the first in a given order (after Wei, Oon, Zhu and Lim, 2011). A soft
 * box takes the shape that fills the gap or meets a neighbour's top.
 */
export class Skyline {
  readonly boxes: Boxes;
  /** Segment s runs from `left[s]` to `left[s + 1]` at the height `level[s]`. */
  private readonly left: Float64Array;
  private readonly level: Float64Array;
  private segments = 0;
  private readonly waiting: Int32Array;
  /** The gap being filled: its width, the heights of its walls, and the room above it. */
  private gap = 0.5;
  private highWall = 0.5;
  private lowWall = 0.5;
  private headroom = 0.5;
  private bestScore = 0;
  private bestWidth = 0.5;
  private bestHeight = 0.5;

  constructor(private readonly shapes: Shapes) {
    this.boxes = emptyBoxes(shapes.count);
    this.left = new Float64Array(shapes.count + 3);
    this.level = new Float64Array(shapes.count + 3);
    this.waiting = new Int32Array(shapes.count);
  }

  /** Returns the area that is left out, or Infinity as soon as that is sure to exceed `bound`. */
  pack({ order, firstForm }: Priorities, bin: Size, bound = Infinity): number {
    const { left, level, waiting, boxes, shapes } = this;
    waiting.set(order);
    left[0] = level[0] = 0;
    left[1] = bin.width;
    this.segments = 1;
    let leftOut = shapes.totalArea;
    let spare = bin.width * bin.height - leftOut + bound + shapes.epsilon * bin.width;
    for (let first = 0; first < waiting.length;) {
      let low = 0;
      for (let s = 1; s < this.segments; s++) if (level[s] < level[low]) low = s;
      const floor = level[low];
      const leftWall = (low > 0 ? level[low - 1] : bin.height) - floor;
      const rightWall = (low + 1 < this.segments ? level[low + 1] : bin.height) - floor;
      this.gap = left[low + 1] - left[low];
      this.highWall = Math.max(leftWall, rightWall);
      this.lowWall = Math.min(leftWall, rightWall);
      this.headroom = bin.height - floor;

      const place = this.choose(first, firstForm);
      if (place < 0) {
        if (this.segments === 1) return leftOut;
        spare -= this.gap * this.lowWall;
        if (spare < 0) return Infinity;
        this.raise(low, floor + this.lowWall);
        continue;
      }
      const block = waiting[place];
      for (let index = place; index > first; index--) waiting[index] = waiting[index - 1];
      first++;
      leftOut -= shapes.area[block];
      const width = (boxes.width[block] = this.bestWidth);
      const height = (boxes.height[block] = this.bestHeight);
      const atLeft = leftWall >= rightWall;
      boxes.x[block] = atLeft ? left[low] : left[low + 1] - width;
      boxes.y[block] = floor;
      if (width < this.gap - shapes.epsilon) {
        this.split(low, atLeft ? left[low] + width : boxes.x[block]);
        if (!atLeft) low++;
      } else boxes.x[block] = left[low];
      this.raise(low, floor + height);
    }
    return 0;
  }

  /** The place among the waiting boxes of the best one for the gap, or -1 if none fits. */
  private choose(first: number, firstForm: Uint16Array): number {
    const { waiting, gap, highWall } = this;
    const { forms, marginX, marginY } = this.shapes;
    let best = -1;
    this.bestScore = -1;
    for (let place = first; place < waiting.length && this.bestScore < PERFECT; place++) {
      if (best >= 0 && place > first + LOOK_AHEAD) break;
      const block = waiting[place];
      const own = forms[block];
      const before = this.bestScore;
      for (let tried = 0, index = firstForm[block]; tried < own.length; tried++, index++) {
        if (index === own.length) index = 0;
        const { area, minWidth, maxWidth } = own[index];
        const widest = Math.min(maxWidth, gap - marginX[block]);
        if (widest < minWidth - this.shapes.epsilon) continue;
        const width = Math.max(minWidth, widest);
        if (minWidth < maxWidth) {
          const level = area / (highWall - marginY[block]);
          if (level >= minWidth && level <= width) this.rate(level + marginX[block], highWall);
        }
        this.rate(width + marginX[block], area / width + marginY[block]);
      }
      if (this.bestScore > before) best = place;
    }
    return best;
  }

  private rate(width: number, height: number): void {
    const { epsilon } = this.shapes;
    if (height > this.headroom + epsilon) return;
    let score = Math.abs(height - this.highWall) <= epsilon ? 1 : 0;
    if (width >= this.gap - epsilon) score += Math.abs(height - this.lowWall) <= epsilon ? 3 : 2;
    if (score <= this.bestScore) return;
    this.bestScore = score;
    this.bestWidth = width;
    this.bestHeight = height;
  }

  private split(segment: number, at: number): void {
    const { left, level } = this;
    for (let s = this.segments++; s >= segment; s--) {
      left[s + 1] = left[s];
      level[s + 1] = level[s];
    }
    left[segment + 1] = at;
  }

  /** Sets a segment's height, and joins it to the neighbours that it then meets. */
  private raise(segment: number, to: number): void {
    this.level[segment] = to;
    if (segment + 1 < this.segments) this.join(segment);
    if (segment > 0) this.join(segment - 1);
  }

  private join(segment: number): void {
    const { left, level } = this;
    if (Math.abs(level[segment] - level[segment + 1]) > this.shapes.epsilon) return;
    level[segment] = Math.max(level[segment], level[segment + 1]);
    for (let s = segment + 1; s < this.segments; s++) {
      left[s] = left[s + 1];
      level[s] = level[s + 1];
    }
    this.segments--;
  }
}
