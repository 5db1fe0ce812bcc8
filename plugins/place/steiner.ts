import { leastLengths } from '../../src/algorithms/place/costs/bounds.js';
import { SteinerLength } from '../../src/algorithms/place/costs/steiner.js';
import { lengthUnit } from '../../src/domain/place/instance.js';
import { defineCostModel } from '../../src/sdk/index.js';

export const steiner = defineCostModel({
  id: 'steiner',
  problem: 'place',
  summary: "Each net's weight times the length of a rectilinear Steiner tree over its pins.",
  evaluator: ({ layout }) => new SteinerLength(layout),
  lowerBound: ({ layout }) =>
    leastLengths(layout).reduce((sum, length, net) => sum + length * layout.netWeight[net], 0) /
    lengthUnit(layout),
});
