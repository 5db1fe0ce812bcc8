import { congestion as estimate } from '../../src/algorithms/floorplan/costs/congestion.js';
import { defineCostModel } from '../../src/sdk/index.js';
import { EXPLORER_PAPER } from './references.js';

export const congestion = defineCostModel({
  id: 'congestion',
  problem: 'floorplan',
  summary: 'How far the fullest edge of a routing lattice is over its capacity.',
  reference: EXPLORER_PAPER,
  unit: '%',
  evaluator: (instance) => ({ evaluate: estimate(instance) }),
  lowerBound: () => 0,
  /** The limit of the paper's experiments. */
  goal: () => 400,
});
