import { aspectOf } from '../../src/domain/floorplan/floorplan.js';
import { defineCostModel } from '../../src/sdk/index.js';
import { PARETO_PAPER } from './references.js';

export const aspectDeviation = defineCostModel({
  id: 'aspect-deviation',
  problem: 'floorplan',
  summary: "How far the floorplan's height over width is from the option aspect.",
  reference: PARETO_PAPER,
  evaluator: (instance) => ({
    evaluate: (floorplan) => Math.abs(aspectOf(instance, floorplan) - instance.targetAspect),
  }),
  lowerBound: () => 0,
  goal: ({ targetAspect }) => targetAspect,
});
