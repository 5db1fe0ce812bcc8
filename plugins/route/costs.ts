import { OverflowLedger } from '../../src/algorithms/route/overflow-ledger.js';
import { defineCostModel } from '../../src/sdk/index.js';

export const overflow = defineCostModel({
  id: 'overflow',
  problem: 'route',
  summary: 'Use above capacity, summed over all edges, in the units of capacity.',
  evaluator: (grid) => new OverflowLedger(grid, 'total'),
});

export const maxOverflow = defineCostModel({
  id: 'max-overflow',
  problem: 'route',
  summary: 'Use above capacity on the worst edge.',
  evaluator: (grid) => new OverflowLedger(grid, 'greatest'),
});

export const wirelength = defineCostModel({
  id: 'wirelength',
  problem: 'route',
  summary: 'Steps from tile to tile, and 1 for each layer that a via crosses, as in the contests.',
  unit: 'tiles',
  perNet: (net) => net.length + net.vias,
});

export const vias = defineCostModel({
  id: 'vias',
  problem: 'route',
  summary: 'Layers crossed by vias.',
  perNet: (net) => net.vias,
});
