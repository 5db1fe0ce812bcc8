import { leastBlockArea } from '../../src/domain/floorplan/design.js';
import { areaOf } from '../../src/domain/floorplan/floorplan.js';
import { defineCostModel } from '../../src/sdk/index.js';

export const area = defineCostModel({
  id: 'area',
  problem: 'floorplan',
  summary: 'The area of the box round all blocks and their halos.',
  evaluator: (instance) => ({ evaluate: (floorplan) => areaOf(instance, floorplan) }),
  lowerBound: ({ design }) => leastBlockArea(design),
  goal: ({ design }) => 2 * leastBlockArea(design),
});
