import { defineCostModel } from '../../src/sdk/index.js';

export const cut = defineCostModel({
  id: 'cut',
  problem: 'partition',
  summary: 'Total weight of the nets that touch more than one block.',
  unit: 'nets',
  perNet: (net) => (net.blocks > 1 ? net.weight : 0),
});
