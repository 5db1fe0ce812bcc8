import type { Size } from '../../domain/floorplan/design.js';
import type { Shape, ShapeEstimator } from './estimate.js';
import type { ShapeFactors } from './pink-model.js';

/** A circuit, and the outlines of real layouts of it. */
export interface Measured {
  readonly estimator: ShapeEstimator;
  readonly layouts: readonly Size[];
}

/** The transparencies belong to the cell library, and are not fitted. */
const FITTED = [
  'verticalCutOrthogonal',
  'horizontalCutParallel',
  'redShift',
  'horizontalCutOrthogonal',
  'verticalCutParallel',
] as const;
/** Each factor is multiplied and divided by these in turn, for as long as that helps. */
const STEPS = [2, 1.4, 1.15, 1.05];
/** A step must lower the mean error by this much, so that what the layouts do not show stays put. */
const LEAST_GAIN = 1e-3;

/** The area of the shape function at the proportions of a layout, between the corners next to it. */
export function areaLike(shapes: readonly Shape[], layout: Size): number {
  const slant = ({ width, height }: Size): number => Math.log(width / height);
  const next = shapes.findIndex((shape) => slant(shape) >= slant(layout));
  if (next <= 0) return shapes[next === 0 ? 0 : shapes.length - 1].area;
  const [before, after] = [shapes[next - 1], shapes[next]];
  return (
    before.area +
    ((after.area - before.area) * (slant(layout) - slant(before))) / (slant(after) - slant(before))
  );
}

/** Over all layouts, how far the estimate is from the real area, as a share of that area. */
export function meanError(measured: readonly Measured[], factors: ShapeFactors): number {
  const errors = measured.flatMap(({ estimator, layouts }) => {
    const shapes = estimator.shapes(factors);
    return layouts.map((layout) =>
      Math.abs(areaLike(shapes, layout) / (layout.width * layout.height) - 1),
    );
  });
  return errors.reduce((sum, error) => sum + error) / errors.length;
}

/** Fits the track demand factors to the layouts by pattern search: all together, then one by one. */
export function calibrate(measured: readonly Measured[], start: ShapeFactors): ShapeFactors {
  let best = { factors: start, error: meanError(measured, start) };
  const improves = (names: readonly (keyof ShapeFactors)[], times: number): boolean => {
    const factors = { ...best.factors };
    for (const name of names) factors[name] = Number((factors[name] * times).toPrecision(3));
    const error = meanError(measured, factors);
    if (error > best.error - LEAST_GAIN) return false;
    best = { factors, error };
    return true;
  };
  for (const groups of [[FITTED], FITTED.map((name) => [name])]) {
    for (const step of STEPS) {
      while (groups.some((names) => improves(names, step) || improves(names, 1 / step)));
    }
  }
  return best.factors;
}
