import { channelDensities } from '../../src/domain/macro-route/density.js';
import { PolarGraphs } from '../../src/domain/macro-route/polar-graphs.js';
import { defineCostModel } from '../../src/sdk/index.js';

const area = defineCostModel({
  id: 'area',
  problem: 'macro-route',
  summary: 'The area of the floorplan once each channel is as wide as its density needs.',
  evaluator(instance) {
    const polar = new PolarGraphs(instance);
    return { evaluate: (routes) => polar.area(channelDensities(instance, routes)) };
  },
});

const wirelength = defineCostModel({
  id: 'wirelength',
  problem: 'macro-route',
  summary: 'The length of all routes along the channels of the floorplan as it was given.',
  perNet: (net) => net.length,
});

export const costModels = [area, wirelength];
