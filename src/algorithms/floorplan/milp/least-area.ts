import type { Size } from '../../../domain/floorplan/design.js';
import { areaOf, extentOf, type Floorplan } from '../../../domain/floorplan/floorplan.js';
import { SIDEWAYS, type Box } from '../../../domain/place/geometry.js';
import type { Shapes } from '../shapes.js';
import type { BestFloorplan } from '../task.js';
import { Formulation } from './formulation.js';
import { times, type Linear, type Solver } from '../../milp/program.js';

/** a W + b H >= c, for the chip's width W and height H. */
type Cut = readonly [a: number, b: number, c: number];

/** Costs that differ by less than this share are the same to the solver. */
export const PROOF_TOLERANCE = 1e-5;
const MAX_PROGRAMS = 60;

/**
 * Minimises area, which is not linear, by a series of programs that minimise slope * W + H. Each
 * proves that no floorplan lies below a line in the (W, H) plane, and W H is least at a corner of
 * the region that the lines leave. The next slope is that of the hyperbola through that corner,
 * which the next line therefore cuts off, unless it finds a smaller floorplan. Returns the bound.
 */
export function minimiseArea(
  shapes: Shapes,
  obstacles: readonly Box[],
  solver: Solver,
  best: BestFloorplan,
  floorplanOf: (formulation: Formulation, evaluate: (expression: Linear) => number) => Floorplan,
): number {
  const { instance } = shapes;
  const { spacing } = instance;
  const { least, most } = sideBounds(shapes);
  const cuts: Cut[] = [
    [1, 0, least.width],
    [0, 1, least.height],
    [-1, 0, -most.width],
    [0, -1, -most.height],
    [-instance.minAspect, 1, 0],
    [1, -1 / instance.maxAspect, 0],
  ];
  const isTransposable = canTranspose(shapes);
  for (let round = 0; ; round++) {
    const corner = leastCorner(cuts);
    const area = best.isLegal ? areaOf(instance, best.floorplan) : most.width * most.height;
    const bound = Math.max(
      corner ? corner.width * corner.height : area,
      spacing > 0 ? 0 : shapes.totalArea,
    );
    const isSettled = best.isLegal && bound >= area * (1 - PROOF_TOLERANCE);
    if (!corner || isSettled || round === MAX_PROGRAMS || solver.shouldStop()) return bound;

    const slope = corner.height / corner.width;
    const { right, top } = best.isLegal
      ? extentOf(instance, best.floorplan)
      : { right: most.width, top: most.height };
    const cutoff = slope * right + top;
    const formulation = new Formulation(shapes, shapes.movable, obstacles, {
      width: spacing + Math.min(most.width, (cutoff - least.height) / slope),
      height: spacing + Math.min(most.height, cutoff - slope * least.width),
    });
    const { program, unit } = formulation;
    const side = (a: number, b: number): Linear => [
      ...times(a, formulation.width),
      ...times(b, formulation.height),
      ...formulation.length(-(a + b) * spacing),
    ];
    for (const [a, b, c] of cuts) {
      program.atMost([formulation.length(c - PROOF_TOLERANCE * Math.abs(c))], [side(a, b)]);
    }
    program.atMost([side(slope, 1)], [formulation.length(cutoff)]);
    if (obstacles.length === 0) formulation.breakSymmetry();

    const answer = program.minimise(side(slope, 1), solver);
    if (answer.evaluate) best.consider(floorplanOf(formulation, answer.evaluate));
    best.report('solving');
    const proved = Math.min(cutoff, answer.bound * unit);
    if (answer.bound === Infinity && !best.isLegal) return Infinity;
    if (proved > 0) cuts.push([slope, 1, proved]);
    if (proved > 0 && isTransposable) cuts.push([1, slope, proved]);
    if (!answer.isProved) round = MAX_PROGRAMS - 1;
  }
}

/** The chip is no narrower than any block, and need be no wider than all of them in a row. */
function sideBounds(shapes: Shapes): { least: Size; most: Size } {
  const { room, instance } = shapes;
  const { spacing, minAspect, maxAspect } = instance;
  const initial = shapes.initialBoxes();
  const range = (side: keyof Size, start: Float64Array): [number, number] => {
    const lengths = shapes.forms.map((_, block) =>
      shapes.choices(block, 2).map((size) => start[block] + size[side]),
    );
    const row = lengths.reduce((sum, own) => sum + Math.max(...own), 0);
    const longest = Math.max(...lengths.map((own) => Math.min(...own)));
    return [longest - spacing, Math.min(room[side], row) - spacing];
  };
  const [width, height] = [range('width', initial.x), range('height', initial.y)];
  return {
    least: { width: width[0], height: height[0] },
    most: {
      width: Math.max(width[1], height[1] / maxAspect),
      height: Math.max(height[1], width[1] * minAspect),
    },
  };
}

/** Whether every floorplan is as legal with x and y exchanged. */
function canTranspose({ instance, room }: Shapes): boolean {
  const { orientations, halos, minAspect, maxAspect } = instance;
  return (
    room.width === room.height &&
    minAspect === 1 / maxAspect &&
    halos.every(([x, y]) => x === y) &&
    orientations.every(
      (own) => own.some((orientation) => orientation & SIDEWAYS) && own.includes(0),
    )
  );
}

function leastCorner(cuts: readonly Cut[]): Size | undefined {
  let least: Size | undefined;
  for (const [index, [a, b, c]] of cuts.entries()) {
    for (const [d, e, f] of cuts.slice(0, index)) {
      const determinant = a * e - b * d;
      const [width, height] = [(c * e - b * f) / determinant, (a * f - c * d) / determinant];
      const slack = 1e-9 * (width + height);
      if (!(slack > 0 && slack < Infinity)) continue;
      if (cuts.some(([p, q, r]) => p * width + q * height < r - slack)) continue;
      if (!least || width * height < least.width * least.height) least = { width, height };
    }
  }
  return least;
}
