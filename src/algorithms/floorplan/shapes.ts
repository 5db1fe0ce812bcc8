import type { Size } from '../../domain/floorplan/design.js';
import {
  emptyBoxes,
  emptyFloorplan,
  extentOf,
  setPose,
  type Boxes,
  type Floorplan,
} from '../../domain/floorplan/floorplan.js';
import { canTake, fittingForms, type Form } from '../../domain/floorplan/forms.js';
import { paddingOf, type FloorplanInstance } from '../../domain/floorplan/instance.js';
import { SIDEWAYS } from '../../domain/place/geometry.js';
import type { Random } from '../random.js';

/** A block has at most this many orientations with the same sides. */
export const FLIPS = 4;

/**
 * The blocks as the engines see them: boxes that may touch, each a block with its halo all round
 * and the spacing to its right and above. So no engine needs to know of halos or spacing.
 */
export class Shapes {
  readonly count: number;
  readonly forms: readonly (readonly Form[])[];
  /** What a box has more than its block. */
  readonly marginX: Float64Array;
  readonly marginY: Float64Array;
  /** The room for the boxes, which is infinite without an outline. */
  readonly room: Size;
  readonly movable: Int32Array;
  readonly isFixed: Uint8Array;
  /** The area of each block's box in its smallest form, and the sum of those. */
  readonly area: Float64Array;
  readonly totalArea: number;
  /** Far below the checker's tolerance, so that errors cannot add up to it. */
  readonly epsilon: number;
  /** The sides of the box that `fit` or `pick` has just chosen. */
  width = 0.5;
  height = 0.5;
  /** Each block's orientations: the upright ones, and the sideways ones. */
  private readonly turns: readonly (readonly number[])[][];

  constructor(readonly instance: FloorplanInstance) {
    const { design, margins, spacing, outline, orientations } = instance;
    this.count = design.blocks.length;
    this.forms = design.blocks.map((_, block) => fittingForms(instance, block));
    this.marginX = Float64Array.from(margins, (margin) => paddingOf(margin)[0] + spacing);
    this.marginY = Float64Array.from(margins, (margin) => paddingOf(margin)[1] + spacing);
    const { width = Infinity, height = Infinity } = outline ?? {};
    this.room = { width: width + spacing, height: height + spacing };
    this.isFixed = Uint8Array.from(design.blocks, ({ fixed }) => (fixed ? 1 : 0));
    this.movable = Int32Array.from(design.blocks.keys()).filter((block) => !this.isFixed[block]);
    this.area = Float64Array.from(this.forms, (forms, block) =>
      Math.min(...forms.map((form) => this.shape(block, form, Math.sqrt(form.area)))),
    );
    this.totalArea = this.area.reduce((sum, area) => sum + area, 0);
    this.epsilon = instance.tolerance / 1000;
    this.turns = orientations.map((all) =>
      [0, SIDEWAYS].map((side) => all.filter((turn) => (turn & SIDEWAYS) === side)),
    );
  }

  /** Chooses the box of `form` whose block's width is nearest to `wanted`. Returns its area. */
  shape(block: number, { area, minWidth, maxWidth }: Form, wanted: number): number {
    const width = wanted < minWidth ? minWidth : wanted > maxWidth ? maxWidth : wanted;
    this.width = width + this.marginX[block];
    this.height = area / width + this.marginY[block];
    return this.width * this.height;
  }

  /** Chooses the box that is most like one of the given sides in its proportions. */
  fit(block: number, width: number, height: number): void {
    const forms = this.forms[block];
    let best = forms[0];
    let least = Infinity;
    for (let index = 0; index < forms.length && forms.length > 1; index++) {
      this.shape(block, forms[index], Math.sqrt((forms[index].area * width) / height));
      const misfit = Math.max(this.width, width) * Math.max(this.height, height);
      if (misfit >= least) continue;
      least = misfit;
      best = forms[index];
    }
    this.shape(block, best, Math.sqrt((best.area * width) / height));
  }

  /** Chooses a box at random. */
  pick(block: number, random: Random): void {
    const form = this.forms[block][random.int(this.forms[block].length)];
    this.shape(block, form, form.minWidth * (form.maxWidth / form.minWidth) ** random.float());
  }

  /** Gives a block the box that has just been chosen. */
  assign(boxes: Boxes, block: number): void {
    boxes.width[block] = this.width;
    boxes.height[block] = this.height;
  }

  /** Boxes for a block to choose from: each hard form, and `samples` shapes of each soft one. */
  choices(block: number, samples: number, forms = this.forms[block]): Size[] {
    return forms.flatMap((form) => {
      const length = form.maxWidth > form.minWidth ? samples : 1;
      return Array.from({ length }, (_, step) => {
        const share = length > 1 ? step / (length - 1) : 0.5;
        this.shape(block, form, form.minWidth * (form.maxWidth / form.minWidth) ** share);
        return { width: this.width, height: this.height };
      });
    });
  }

  /** Pre-placed blocks where they belong, and the others at the origin, as square as they can be. */
  initialBoxes(): Boxes {
    const boxes = emptyBoxes(this.count);
    for (const [block, { fixed }] of this.instance.design.blocks.entries()) {
      this.fit(block, 1, 1);
      this.assign(boxes, block);
      if (!fixed) continue;
      boxes.x[block] = fixed.x - this.instance.margins[block].low[0];
      boxes.y[block] = fixed.y - this.instance.margins[block].low[1];
    }
    return boxes;
  }

  /** The boxes of a floorplan, with any shape or pre-placed position that is wrong put right. */
  boxesOf(floorplan: Floorplan): Boxes {
    const boxes = this.initialBoxes();
    for (const block of this.movable) {
      const [width, height] = [floorplan.width[block], floorplan.height[block]];
      const misfit = (form: Form): number => {
        this.shape(block, form, width);
        const across = this.width - this.marginX[block] - width;
        return Math.abs(across) + Math.abs(this.height - this.marginY[block] - height);
      };
      this.shape(
        block,
        this.forms[block].reduce((a, b) => (misfit(b) < misfit(a) ? b : a)),
        width,
      );
      this.assign(boxes, block);
      boxes.x[block] = floorplan.x[block] - this.instance.margins[block].low[0];
      boxes.y[block] = floorplan.y[block] - this.instance.margins[block].low[1];
    }
    return boxes;
  }

  /** Which of the orientations that share its outline each block has: what `floorplanOf` takes. */
  flipsOf({ orientation }: Floorplan): Uint8Array {
    return orientation.map((turn, block) =>
      Math.max(0, this.turns[block][turn & SIDEWAYS ? 1 : 0].indexOf(turn)),
    );
  }

  /** The floorplan of some boxes. A box's sides tell its block's implementation and turn. */
  floorplanOf(boxes: Boxes, flips?: Uint8Array, into = emptyFloorplan(this.count)): Floorplan {
    const { design, margins } = this.instance;
    for (let block = 0; block < this.count; block++) {
      const { fixed } = design.blocks[block];
      if (fixed) setPose(into, block, fixed);
      into.x[block] = boxes.x[block] + margins[block].low[0];
      into.y[block] = boxes.y[block] + margins[block].low[1];
      if (fixed) continue;
      into.width[block] = boxes.width[block] - this.marginX[block];
      into.height[block] = boxes.height[block] - this.marginY[block];
      this.identify(into, block, flips ? flips[block] : 0);
    }
    // The first stretch may take the block that marked the other edge.
    if (this.stretch(into)) this.stretch(into);
    return into;
  }

  private identify(floorplan: Floorplan, block: number, flip: number): void {
    const { implementations } = this.instance.design.blocks[block];
    const width = floorplan.width[block];
    const height = floorplan.height[block];
    for (let index = 0; index < implementations.length; index++) {
      const own = implementations[index];
      for (let side = 0; side < 2; side++) {
        const turns = this.turns[block][side];
        if (turns.length === 0 || !canTake(own, side === 1, width, height, this.epsilon)) continue;
        floorplan.implementation[block] = index;
        floorplan.orientation[block] = turns[flip % turns.length];
        if (own.aspect) return;
        floorplan.width[block] = side ? own.height : own.width;
        floorplan.height[block] = side ? own.width : own.height;
        return;
      }
    }
  }

  /** Meets the bounds on aspect ratio by moving an outermost block outwards, at a cost in area. */
  private stretch(floorplan: Floorplan): boolean {
    const { minAspect, maxAspect, halos } = this.instance;
    if (minAspect === 0 && maxAspect === Infinity) return false;
    const { left, bottom, right, top } = extentOf(this.instance, floorplan);
    const tooLow = (right - left) * minAspect - (top - bottom);
    const tooNarrow = (top - bottom) / maxAspect - (right - left);
    if (Math.max(tooLow, tooNarrow) <= this.epsilon) return false;
    const [axis, start, side, edge, lack] =
      tooLow > tooNarrow
        ? ([1, floorplan.y, floorplan.height, top, tooLow] as const)
        : ([0, floorplan.x, floorplan.width, right, tooNarrow] as const);
    const outermost = this.movable.find((b) => start[b] + side[b] + halos[b][axis] >= edge);
    if (outermost !== undefined) start[outermost] += lack;
    return outermost !== undefined;
  }

  /** How far a floorplan of these boxes is from legal, in shares of the chip's side; 0 if it is. */
  excess(floorplan: Floorplan): number {
    const { design, outline, minAspect, maxAspect, tolerance } = this.instance;
    const isUnbounded = !outline && minAspect === 0 && maxAspect === Infinity;
    if (isUnbounded && this.movable.length === this.count) return 0;
    const { left, bottom, right, top } = extentOf(this.instance, floorplan);
    let excess = Math.max(0, (right - left) * minAspect - (top - bottom));
    excess += Math.max(0, (top - bottom) / maxAspect - (right - left));
    if (outline) excess += Math.max(0, right - outline.width) + Math.max(0, top - outline.height);
    for (let block = 0; block < this.count && this.movable.length < this.count; block++) {
      const { fixed } = design.blocks[block];
      if (!fixed) continue;
      excess += Math.abs(floorplan.x[block] - fixed.x) + Math.abs(floorplan.y[block] - fixed.y);
    }
    return excess > tolerance / 2 ? excess / Math.sqrt(this.totalArea) : 0;
  }

  /** Room of the given area, as near to the target aspect ratio as its bounds and `room` allow. */
  frame(area: number, aspect = this.instance.targetAspect): Size {
    const { minAspect, maxAspect } = this.instance;
    let width = Math.sqrt(area / Math.min(maxAspect, Math.max(minAspect, aspect)));
    width = Math.min(this.room.width, Math.max(width, area / this.room.height));
    let height = Math.min(this.room.height, area / width);
    const boxes = this.initialBoxes();
    for (let block = 0; block < this.count; block++) {
      this.fit(block, width, height);
      width = Math.max(width, boxes.x[block] + this.width);
      height = Math.max(height, boxes.y[block] + this.height);
    }
    return { width, height };
  }
}
