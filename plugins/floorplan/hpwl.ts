import { defineCostModel } from '../../src/sdk/index.js';

export const hpwl = defineCostModel({
  id: 'hpwl',
  problem: 'floorplan',
  summary: 'Half-perimeter wire length, between block centres unless the option pins is set.',
  perNet: (net) => net.hpwl,
});
