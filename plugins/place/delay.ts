import { leastLengths } from '../../src/algorithms/place/costs/bounds.js';
import { WireTimer } from '../../src/algorithms/place/costs/wire-timer.js';
import { defineCostModel, TimingAnalysis, type PlaceInstance } from '../../src/sdk/index.js';
import { TABU_PAPER } from './references.js';

export function wireTimer(instance: PlaceInstance, timing: TimingAnalysis): WireTimer {
  return new WireTimer(instance, timing.pathTimer(), timing.report().driveResistance);
}

export const delay = defineCostModel({
  id: 'delay',
  problem: 'place',
  summary:
    "The longest path, where each net adds its driver's resistance times its wire's capacitance.",
  reference: TABU_PAPER,
  unit: 'ns',
  needs: ['logic'],
  inject: { timing: TimingAnalysis },
  evaluator: (instance, { timing }) => wireTimer(instance, timing),
  lowerBound: (instance, { timing }) =>
    wireTimer(instance, timing).delayWith(leastLengths(instance.layout)),
});
