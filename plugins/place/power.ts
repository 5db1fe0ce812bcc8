import { defineCostModel } from '../../src/sdk/index.js';
import { TABU_PAPER } from './references.js';

export const power = defineCostModel({
  id: 'power',
  problem: 'place',
  summary: "The wire that switches in a clock cycle: each net's half-perimeter times its activity.",
  reference: TABU_PAPER,
  unit: 'um/cycle',
  needs: ['logic'],
  perNet: (net) => net.activity * net.hpwl,
});
