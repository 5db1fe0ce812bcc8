import { RowWidth } from '../../src/algorithms/place/costs/row-width.js';
import { defineCostModel } from '../../src/sdk/index.js';
import { TABU_PAPER } from './references.js';

export const rowWidth = defineCostModel({
  id: 'row-width',
  problem: 'place',
  summary:
    'The width of the cells in the fullest row over the mean of all rows. The papers limit it to 1.2 or 1.25.',
  reference: TABU_PAPER,
  evaluator: ({ layout }) => new RowWidth(layout),
  lowerBound: () => 1,
});
