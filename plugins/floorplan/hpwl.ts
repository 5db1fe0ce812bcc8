import { defineCostModel } from '../../src/sdk/index.js';

export const hpwl = defineCostModel({
  id: 'hpwl',
  problem: 'floorplan',
  summary:
    "Each net's weight times its half-perimeter, between block centres unless the option pins is set.",
  perNet: (net) => net.weight * net.hpwl,
});
