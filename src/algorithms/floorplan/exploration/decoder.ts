import type { Size } from '../../../domain/floorplan/design.js';
import { emptyBoxes, type Boxes, type Floorplan } from '../../../domain/floorplan/floorplan.js';
import { SIDEWAYS } from '../../../domain/place/geometry.js';
import type { Shapes } from '../shapes.js';
import { ShapeCurves } from '../slicing/shape-curves.js';

export interface Genome {
  /** A Polish expression, which need not be normalised. */
  readonly expression: Int32Array;
  readonly flips: Uint8Array;
  /** Explorer's further genes. */
  readonly choices?: {
    readonly implementation: Uint8Array;
    /** Where a soft block's aspect ratio lies between its bounds, from 0 to 1 on a log scale. */
    readonly ratio: Float64Array;
    readonly criticalSink: Int32Array;
  };
}

/** Shapes of a soft block that Stockmeyer's algorithm chooses from, where no gene does. */
const SOFT_SAMPLES = 5;
/** Curves of hard blocks are exact up to this many blocks. */
const MAX_CORNERS = 128;

/** Orients the blocks for least area, centres the subtrees, and compacts down and then left. */
export class Decoder {
  private readonly curves: ShapeCurves;
  private readonly boxes: Boxes;
  private readonly order: Int32Array;
  /** Implementation plus half the ratio, as each block's leaf was last made. */
  private readonly leafKey: Float64Array;

  constructor(private readonly shapes: Shapes) {
    this.curves = new ShapeCurves(shapes, Math.min(MAX_CORNERS, SOFT_SAMPLES * shapes.count));
    for (const block of shapes.movable)
      this.curves.setLeaf(block, shapes.choices(block, SOFT_SAMPLES));
    this.boxes = emptyBoxes(shapes.count);
    this.order = shapes.movable.slice();
    this.leafKey = new Float64Array(shapes.count).fill(NaN);
  }

  decode({ expression, flips, choices }: Genome, into?: Floorplan): Floorplan {
    const { boxes, curves, leafKey } = this;
    for (let block = 0; choices && block < leafKey.length; block++) {
      const key = choices.implementation[block] + choices.ratio[block] / 2;
      if (key === leafKey[block]) continue;
      leafKey[block] = key;
      curves.setLeaf(
        block,
        this.leafOf(block, choices.implementation[block], choices.ratio[block]),
      );
    }
    curves.place(expression, boxes);
    this.compact(boxes.y, boxes.height, boxes.x, boxes.width);
    this.compact(boxes.x, boxes.width, boxes.y, boxes.height);
    return { ...this.shapes.floorplanOf(boxes, flips, into), criticalSink: choices?.criticalSink };
  }

  private leafOf(block: number, implementation: number, ratio: number): Size[] {
    const { instance, marginX, marginY } = this.shapes;
    const own = instance.design.blocks[block].implementations[implementation];
    const { aspect, area } = own;
    const width = aspect
      ? Math.sqrt(area * aspect[0] * (aspect[1] / aspect[0]) ** ratio)
      : own.width;
    const height = aspect ? area / width : own.height;
    const sizes = [{ width: width + marginX[block], height: height + marginY[block] }];
    if (instance.orientations[block].some((orientation) => orientation & SIDEWAYS)) {
      sizes.push({ width: height + marginX[block], height: width + marginY[block] });
    }
    return sizes;
  }

  /** A scan line along one axis: each box slides back until it meets one that the line has passed. */
  private compact(
    start: Float64Array,
    side: Float64Array,
    cross: Float64Array,
    span: Float64Array,
  ): void {
    const { order } = this;
    const { epsilon } = this.shapes;
    for (let place = 1; place < order.length; place++) {
      const block = order[place];
      let hole = place;
      for (; hole > 0 && start[order[hole - 1]] > start[block]; hole--)
        order[hole] = order[hole - 1];
      order[hole] = block;
    }
    for (let place = 0; place < order.length; place++) {
      const block = order[place];
      const low = cross[block] + epsilon;
      const high = cross[block] + span[block] - epsilon;
      let floor = 0;
      for (let earlier = place - 1; earlier >= 0; earlier--) {
        const other = order[earlier];
        const edge = start[other] + side[other];
        if (edge > floor && cross[other] < high && cross[other] + span[other] > low) floor = edge;
      }
      start[block] = floor;
    }
  }
}
