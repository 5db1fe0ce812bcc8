import { areaOf } from '../../src/domain/floorplan/floorplan.js';
import { defineCostModel } from '../../src/sdk/index.js';

const ROUNDING = 1e-12;

export const deadSpace = defineCostModel({
  id: 'dead-space',
  problem: 'floorplan',
  summary: 'The share of the area that no block covers.',
  unit: '%',
  evaluator: (instance) => ({
    evaluate(floorplan) {
      const { width, height } = floorplan;
      const used = width.reduce((sum, side, block) => sum + side * height[block], 0);
      const share = 1 - used / areaOf(instance, floorplan);
      return Math.abs(share) < ROUNDING ? 0 : 100 * share;
    },
  }),
  lowerBound: () => 0,
  goal: () => 50,
});
