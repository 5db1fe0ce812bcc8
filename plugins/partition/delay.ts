import { CROSSING_DELAY } from '../../src/algorithms/partition/costs/path-delay.js';
import { defineCostModel } from '../../src/sdk/index.js';
import { CircuitCosts } from './circuit-costs.js';
import { ITERATIVE_HEURISTICS_PAPER } from './references.js';

export const delay = defineCostModel({
  id: 'delay',
  problem: 'partition',
  summary: `The longest path: its gates' delays, and ${CROSSING_DELAY} ns for each cut net on it.`,
  reference: ITERATIVE_HEURISTICS_PAPER,
  unit: 'ns',
  needs: ['logic'],
  inject: { costs: CircuitCosts },
  evaluator: ({ hypergraph }, { costs }) =>
    costs.delay(hypergraph, costs.crossingDelays(hypergraph)),
});
