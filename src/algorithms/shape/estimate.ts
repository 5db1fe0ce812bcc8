import { NetkilnError } from '../../domain/errors.js';
import type { Size } from '../../domain/floorplan/design.js';
import { movableCells, rowHeightOf, type Layout } from '../../domain/place/layout.js';
import { lowerBorder, pinkFunction, type Corner, type ShapeFactors } from './pink-model.js';
import { Slicer, type SlicingTree } from './slicing-tree.js';

/** A red box. Blue, black, pink and red add up to its area. */
export interface Shape extends Size {
  readonly rows: number;
  readonly area: number;
  readonly blue: number;
  readonly black: number;
  readonly pink: number;
  readonly red: number;
  readonly green: number;
}

export interface InstanceShape extends Shape {
  readonly name: string;
}

export const smallest = (shapes: readonly Shape[]): Shape =>
  shapes.reduce((best, shape) => (shape.area < best.area ? shape : best));

/** The shapes that are at most `elongation` times as long as wide, or else the smallest. */
export function squatShapes(shapes: readonly Shape[], elongation: number): Shape[] {
  const squat = shapes.filter(
    ({ width, height }) => Math.max(width / height, height / width) <= elongation,
  );
  return squat.length > 0 ? squat : [smallest(shapes)];
}

/** That of the lowest two routing layers, or else the width of a site. */
function pitchOf({ physical, rows }: Layout): number {
  const layers = physical?.layers.slice(0, 2) ?? [];
  return layers.length > 0
    ? layers.reduce((sum, { pitch }) => sum + pitch, 0) / layers.length
    : rows[0].step;
}

/** Schürmann and Zimmermann's estimate for a block of standard cells. The tree serves any factors. */
export class ShapeEstimator {
  private readonly tree: SlicingTree;
  private readonly pins: number;
  private readonly cellArea: number;

  constructor(
    private readonly layout: Layout,
    readonly pitch = pitchOf(layout),
    private readonly cells: readonly number[] = [...movableCells(layout)],
    private readonly slicer = new Slicer(layout),
  ) {
    if (cells.length === 0)
      throw new NetkilnError('UNSUPPORTED', 'a shape estimate needs at least one cell');
    this.tree = slicer.treeOf(cells);
    this.pins = slicer.pinsOf(cells);
    this.cellArea = cells.reduce((sum, cell) => sum + layout.width[cell] * layout.height[cell], 0);
  }

  /** The red shape function, narrowest first. */
  shapes(factors: ShapeFactors): Shape[] {
    const corners = pinkFunction(this.layout, this.tree, this.pitch, factors);
    const red = corners.map((inner) => ({ inner, size: this.redBox(inner, factors) }));
    return lowerBorder(red).map(({ inner: { size, rows, pink }, size: [width, height] }) => ({
      width,
      height,
      rows,
      area: width * height,
      blue: this.cellArea,
      black: Math.max(0, size[0] * size[1] - this.cellArea - pink),
      pink,
      red: width * height - size[0] * size[1],
      green: 0,
    }));
  }

  /**
   * The smallest shape of each module instance at the top. The wiring that the whole has beyond
   * theirs is their green area (equation 5), shared out by pins.
   */
  instances(factors: ShapeFactors): InstanceShape[] {
    const { layout, pitch, slicer } = this;
    const parts = slicer
      .partsOf(this.cells, 0)
      .map((part) => ({ ...part, pins: slicer.pinsOf(part.cells) }));
    const own = parts.flatMap(({ name, cells, pins }) =>
      name === undefined
        ? []
        : {
            name,
            pins,
            shape: smallest(new ShapeEstimator(layout, pitch, cells, slicer).shapes(factors)),
          },
    );
    if (own.length === 0) return [];
    const whole = smallest(this.shapes(factors));
    const outer = own.reduce(
      (rest, { shape }) => rest - shape.pink - shape.red,
      whole.pink + whole.red,
    );
    const share =
      Math.max(0, outer) /
      Math.max(
        1,
        parts.reduce((sum, { pins }) => sum + pins, 0),
      );
    return own.map(({ name, pins, shape }) => ({ name, ...shape, green: share * pins }));
  }

  /** Equations 17 to 19, with a quarter of the pins on each side. */
  private redBox(
    { size, feedthroughs, rows }: Corner,
    { redShift, transparency }: ShapeFactors,
  ): [number, number] {
    const { pitch } = this;
    const side = this.pins / 4;
    const [width, height] = size.map(
      (length, axis) =>
        length + pitch * Math.max(0, Math.floor(2 * side * redShift - feedthroughs[axis] / pitch)),
    );
    const crossing = (side * (rows - 1)) / rows;
    return [
      width + pitch * Math.max(0, Math.ceil(crossing - (transparency * width) / pitch)),
      Math.max(height, pitch * Math.ceil(side) + rows * rowHeightOf(this.layout)),
    ];
  }
}
