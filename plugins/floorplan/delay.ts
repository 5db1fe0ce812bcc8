import { blockDelayBound, pathDelay } from '../../src/algorithms/floorplan/costs/path-delay.js';
import { defineCostModel } from '../../src/sdk/index.js';
import { PARETO_PAPER } from './references.js';

export const delay = defineCostModel({
  id: 'delay',
  problem: 'floorplan',
  summary: 'Elmore delay of the slowest path: of the timing file, or else of random timing data.',
  reference: PARETO_PAPER,
  unit: 'ns',
  evaluator: (instance) => ({ evaluate: pathDelay(instance) }),
  lowerBound: blockDelayBound,
});
