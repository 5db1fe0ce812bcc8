import { defineCostModel } from '../../src/sdk/index.js';

export const km1 = defineCostModel({
  id: 'km1',
  problem: 'partition',
  summary: "Connectivity: each net's weight times the number of blocks it touches, less one.",
  unit: 'nets',
  perNet: (net) => (net.blocks > 1 ? (net.blocks - 1) * net.weight : 0),
});
