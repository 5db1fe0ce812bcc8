import { measuresOf, type Measures } from '../../src/domain/compact/measures.js';
import { leastBlockArea } from '../../src/domain/floorplan/design.js';
import { defineCostModel, type CostModel } from '../../src/sdk/index.js';

function measure(
  id: string,
  summary: string,
  read: (measures: Measures) => number,
  isArea: boolean,
): CostModel {
  return defineCostModel({
    id,
    problem: 'compact',
    summary,
    evaluator: (instance) => ({ evaluate: (positions) => read(measuresOf(instance, positions)) }),
    lowerBound: ({ routed }) =>
      isArea ? leastBlockArea(routed.instance.planned.instance.design) : 0,
    goal: (instance) => 2 * read(measuresOf(instance, instance.initial)),
  });
}

export const costModels = [
  measure(
    'area',
    'The area of the box round the blocks and the border channels.',
    ({ width, height }) => width * height,
    true,
  ),
  measure(
    'polygon-area',
    'The area of the box round the blocks, less what they leave free in its corners.',
    ({ polygonArea }) => polygonArea,
    true,
  ),
  measure(
    'misfit',
    "2 less the paper's objective, which weighs both areas and the aspect ratio.",
    ({ quality }) => 2 - quality,
    false,
  ),
];
