import { defineCostModel } from '../../src/sdk/index.js';

export const hpwl = defineCostModel({
  id: 'hpwl',
  problem: 'place',
  summary:
    "Each net's weight times the half-perimeter of the box round its pins, in microns or a Bookshelf design's unit.",
  perNet: (net) => net.weight * net.hpwl,
});
