import { defineCostModel } from '../../src/sdk/index.js';
import { ITERATIVE_HEURISTICS_PAPER } from './references.js';

export const power = defineCostModel({
  id: 'power',
  problem: 'partition',
  summary: 'The switching activity of the cut nets, which drive the load between blocks.',
  reference: ITERATIVE_HEURISTICS_PAPER,
  unit: 'transitions/cycle',
  needs: ['logic'],
  perNet: (net) => (net.blocks > 1 ? net.activity : 0),
});
