import { Congestion } from '../../src/algorithms/place/costs/congestion.js';
import { defineCostModel } from '../../src/sdk/index.js';

export const congestion = defineCostModel({
  id: 'congestion',
  problem: 'place',
  summary: 'Wire over tracks as RUDY estimates it, in a mean that the fullest bins dominate.',
  reference:
    'Spindler and Johannes, "Fast and Accurate Routing Demand Estimation for Efficient Routability-driven Placement", 2007',
  evaluator: ({ layout }) => new Congestion(layout),
  lowerBound: () => 0,
});
