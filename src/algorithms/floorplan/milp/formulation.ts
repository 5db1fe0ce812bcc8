import { cellsOf, weightOf, type Size } from '../../../domain/floorplan/design.js';
import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Form } from '../../../domain/floorplan/forms.js';
import type { Box } from '../../../domain/place/geometry.js';
import type { Shapes } from '../shapes.js';
import { Wires } from '../wires.js';
import { Program, times, type Linear } from '../../milp/program.js';

/** Chords of a soft block's hyperbola. They lie above it, so a solution has room for the block. */
const CHORDS = 6;

interface Rectangle {
  readonly x: Linear;
  readonly y: Linear;
  readonly width: Linear;
  readonly height: Linear;
}

interface FreeBlock extends Rectangle {
  /** For each form, whether it is the one taken. */
  readonly taken: readonly Linear[];
}

export function boxAt({ x, y, width, height }: Boxes, block: number): Box {
  return {
    left: x[block],
    bottom: y[block],
    right: x[block] + width[block],
    top: y[block] + height[block],
  };
}

/** The 0-1 program of Sutanthavibul, Shragowitz and Rosen (1990) for some blocks among obstacles. */
export class Formulation {
  readonly program = new Program();
  /** Of the room that the boxes take. */
  readonly width: Linear;
  readonly height: Linear;
  readonly free = new Map<number, FreeBlock>();
  /** Variables count in this length, which suits the solver's tolerances whatever the design's. */
  readonly unit: number;

  /** `bounds` limit the room, and are the constants that switch a constraint off. */
  constructor(
    private readonly shapes: Shapes,
    blocks: Iterable<number>,
    obstacles: readonly Box[],
    private readonly bounds: Size,
  ) {
    const { program } = this;
    this.unit = Math.sqrt(shapes.totalArea) / 10;
    this.width = program.variable(0, bounds.width / this.unit);
    this.height = program.variable(0, bounds.height / this.unit);
    const others = obstacles.map(({ left, bottom, right, top }): Rectangle => {
      program.atMost([this.length(right)], [this.width]);
      program.atMost([this.length(top)], [this.height]);
      const [x, y, width, height] = [left, bottom, right - left, top - bottom].map((l) =>
        this.length(l),
      );
      return { x, y, width, height };
    });
    for (const block of blocks) {
      const own = this.addBlock(block);
      for (const other of others) this.keepApart(own, other);
      others.push(own);
      this.free.set(block, own);
    }
  }

  length(value: number): Linear {
    return this.program.constant(value / this.unit);
  }

  /** A mirror image is as small, so the largest block's centre may keep to the lower left quarter. */
  breakSymmetry(): void {
    const { area } = this.shapes;
    const [[, { x, y, width, height }]] = [...this.free].sort(([a], [b]) => area[b] - area[a]);
    this.program.atMost([x, x, width], [this.width]);
    this.program.atMost([y, y, height], [this.height]);
  }

  /** The half-perimeters of the nets, over their pads, free blocks and blocks that are `placed`. */
  wireLength(boxes: Boxes, placed: ReadonlySet<number>, withSettledNets: boolean): Linear {
    const { program, free } = this;
    const { instance, count, room } = this.shapes;
    const centres = new Wires(instance, room);
    centres.follow(boxes);
    const nets = new Map<string, { cells: number[]; weight: number }>();
    for (let net = 0; net < instance.design.netCount; net++) {
      const cells = cellsOf(instance.design, net)
        .filter((cell) => cell >= count || free.has(cell) || placed.has(cell))
        .sort((a, b) => a - b);
      if (cells.length < 2 || !(withSettledNets || cells.some((cell) => free.has(cell)))) continue;
      const weight = weightOf(instance.design, net) + (nets.get(cells.join())?.weight ?? 0);
      nets.set(cells.join(), { cells, weight });
    }
    return [...nets.values()].flatMap(({ cells, weight }) =>
      (['x', 'y'] as const).flatMap((axis) => {
        const known = cells
          .filter((cell) => !free.has(cell))
          .map((c) => centres[axis][c] / this.unit);
        const low = program.variable(-Infinity, Math.min(...known));
        const high = program.variable(Math.max(...known), Infinity);
        for (const own of cells.flatMap((cell) => free.get(cell) ?? [])) {
          const centre = [own[axis], times(0.5, axis === 'x' ? own.width : own.height)];
          program.atMost([low], centre);
          program.atMost(centre, [high]);
        }
        return [...times(weight, high), ...times(-weight, low)];
      }),
    );
  }

  /** Writes a solution into `boxes`. Shapes are exact, and positions within the solver's tolerance. */
  read(evaluate: (expression: Linear) => number, boxes: Boxes): void {
    const { shapes, unit } = this;
    for (const [block, { x, y, width, taken }] of this.free) {
      const form = shapes.forms[block][taken.findIndex((flag) => evaluate(flag) > 0.5)];
      shapes.shape(block, form, evaluate(width) * unit - shapes.marginX[block]);
      shapes.assign(boxes, block);
      boxes.x[block] = evaluate(x) * unit;
      boxes.y[block] = evaluate(y) * unit;
    }
  }

  /** One 0-1 variable for each form covers both rotation and alternative implementations. */
  private addBlock(block: number): FreeBlock {
    const { program, shapes, bounds, unit } = this;
    const taken = shapes.forms[block].map(() => program.binary());
    program.atMost(taken, [program.constant(1)]);
    program.atMost([program.constant(1)], taken);
    const sides = shapes.forms[block].map((form, index) => this.sidesOf(form, taken[index]));
    const own = {
      x: program.variable(0, bounds.width / unit),
      y: program.variable(0, bounds.height / unit),
      width: [...sides.flatMap(([width]) => width), ...this.length(shapes.marginX[block])],
      height: [...sides.flatMap(([, height]) => height), ...this.length(shapes.marginY[block])],
      taken,
    };
    program.atMost([own.x, own.width], [this.width]);
    program.atMost([own.y, own.height], [this.height]);
    return own;
  }

  /** Both sides are 0 unless the form is taken. */
  private sidesOf(form: Form, taken: Linear): [width: Linear, height: Linear] {
    const { program, unit } = this;
    const [least, most, area] = [form.minWidth / unit, form.maxWidth / unit, form.area / unit ** 2];
    if (least === most) return [times(least, taken), times(area / least, taken)];
    const [width, height] = [program.variable(0, most), program.variable(0, area / least)];
    program.atMost([times(least, taken)], [width]);
    program.atMost([width], [times(most, taken)]);
    for (let chord = 0; chord < CHORDS; chord++) {
      // The chord of h = A / w from w = a to w = b is h = A (a + b - w) / (a b).
      const [a, b] = [chord, chord + 1].map((step) => least * (most / least) ** (step / CHORDS));
      program.atMost(
        [times((area * (a + b)) / (a * b), taken)],
        [height, times(area / (a * b), width)],
      );
    }
    return [width, height];
  }

  /** Each value of (p, q) enforces one of: a is left of, below, right of, or above b. */
  private keepApart(a: Rectangle, b: Rectangle): void {
    const { program, bounds, unit } = this;
    const [p, q] = [program.binary(), program.binary()];
    const slack = (side: number, constant: number, ofP: number, ofQ: number): Linear =>
      times(side / unit, [...program.constant(constant), ...times(ofP, p), ...times(ofQ, q)]);
    program.atMost([a.x, a.width], [b.x, slack(bounds.width, 0, 1, 1)]);
    program.atMost([a.y, a.height], [b.y, slack(bounds.height, 1, 1, -1)]);
    program.atMost([b.x, b.width], [a.x, slack(bounds.width, 1, -1, 1)]);
    program.atMost([b.y, b.height], [a.y, slack(bounds.height, 2, -1, -1)]);
  }
}
