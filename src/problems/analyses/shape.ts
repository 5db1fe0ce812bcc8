import { z } from 'zod';
import { calibrate, meanError } from '../../algorithms/shape/calibration.js';
import {
  ShapeEstimator,
  smallest,
  squatShapes,
  type InstanceShape,
  type Shape,
} from '../../algorithms/shape/estimate.js';
import { PAPER_FACTORS, type ShapeFactors } from '../../algorithms/shape/pink-model.js';
import { renderShapes } from '../../render/shapes.js';
import type { Analysis } from '../analysis.js';
import { unplacedLayout } from '../unplaced-layout.js';

/** Longer shapes than this are left out of the result. */
const MAX_ELONGATION = 100;

const factor = (
  name: keyof ShapeFactors,
  most: number,
  summary: string,
): z.ZodDefault<z.ZodNumber> =>
  z.number().min(0).max(most).default(PAPER_FACTORS[name]).describe(summary);

const options = z.object({
  horizontalCutParallel: factor(
    'horizontalCutParallel',
    100,
    'Horizontal tracks for each net across a horizontal cut.',
  ),
  horizontalCutOrthogonal: factor(
    'horizontalCutOrthogonal',
    100,
    'Vertical tracks for each such net.',
  ),
  verticalCutParallel: factor(
    'verticalCutParallel',
    100,
    'Vertical tracks for each net across a vertical cut.',
  ),
  verticalCutOrthogonal: factor(
    'verticalCutOrthogonal',
    100,
    'Horizontal tracks for each such net.',
  ),
  redShift: factor(
    'redShift',
    100,
    'Tracks for each pin on the frame: 0.3 if pins are free, 0.6 if bound to sides.',
  ),
  transparency: factor('transparency', 1, 'Feedthroughs of a cell, for each track of its width.'),
  meanTransparency: factor(
    'meanTransparency',
    1,
    'How far stacked cells are as transparent as their mean, not their least.',
  ),
  pitch: z
    .number()
    .positive()
    .optional()
    .describe("From one track to the next: the LEF's, or the width of a site, if left out."),
  layouts: z
    .array(
      z.string().regex(/^(?=[^x]*[1-9])\d*\.?\d+x(?=.*[1-9])\d*\.?\d+$/, 'expected WIDTHxHEIGHT'),
    )
    .min(1)
    .max(1000)
    .optional()
    .describe('Outlines of real layouts of this circuit, as WIDTHxHEIGHT, to fit the factors to.'),
});

export interface ShapeResult {
  /** Of the smallest shape. */
  readonly area: number;
  readonly pitch: number;
  readonly factors: ShapeFactors;
  /** Against the given layouts. */
  readonly meanError?: number;
  readonly shapes: readonly Shape[];
  readonly instances: readonly InstanceShape[];
  readonly svg: string;
}

const COLUMNS = [
  'rows',
  'width',
  'height',
  'area',
  'blue',
  'black',
  'pink',
  'red',
  'green',
] as const;

export const shape: Analysis<typeof options, ShapeResult> = {
  id: 'shape',
  summary: 'The shapes and areas that a block of standard cells can have, before layout.',
  needs: ['netlist'],
  options,

  analyse(circuit, { pitch, layouts: outlines, ...given }) {
    const layout = unplacedLayout(circuit, 'a shape estimate');
    const estimator = new ShapeEstimator(layout, pitch);
    const layouts = (outlines ?? [])
      .map((outline) => outline.split('x').map(Number))
      .map(([width, height]) => ({ width, height }));
    const measured = outlines && [{ estimator, layouts }];
    const factors = measured ? calibrate(measured, given) : given;
    const shapes = squatShapes(estimator.shapes(factors), MAX_ELONGATION);
    return {
      area: smallest(shapes).area,
      pitch: estimator.pitch,
      factors,
      meanError: measured && meanError(measured, factors),
      shapes,
      instances: estimator.instances(factors),
      svg: renderShapes(shapes, layouts, layout.name),
    };
  },

  picture: ({ svg }) => svg,

  tables: ({ shapes, instances, factors, meanError: error }) => [
    [[...COLUMNS], ...shapes.map((one) => COLUMNS.map((column) => one[column]))],
    instances.length === 0
      ? []
      : [
          ['instance', ...COLUMNS],
          ...instances.map((one) => [one.name, ...COLUMNS.map((column) => one[column])]),
        ],
    error === undefined
      ? []
      : [...(Object.entries(factors) as [string, number][]), ['mean error %', 100 * error]],
  ],
};
