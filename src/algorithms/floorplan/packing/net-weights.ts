import type { Problems } from '../../../domain/problems.js';
import type { Objective } from '../../search/objective.js';
import type { Shapes } from '../shapes.js';

/** Slopes are taken between nets of these sides, as shares of the chip's. */
const SHORT = 0.1;
const LONG = 0.6;
/** No net is left without weight, as a share of the heaviest. */
const LEAST_WEIGHT = 1e-3;

/**
 * What a unit of each net's length costs under the objective's per-net terms, near the given term
 * values, scaled so that the heaviest net has 1. All weigh 1 if no term says otherwise.
 */
export function netWeightsOf(
  { instance, totalArea }: Shapes,
  objective: Objective<Problems['floorplan']>,
  values: Float64Array,
): Float64Array {
  const { net, terms } = objective;
  const weights = new Float64Array(instance.design.netCount);
  for (const [index, term] of terms.entries()) {
    if (!term.perNet) continue;
    const step = 1e-3 * (Math.abs(values[index]) || 1);
    const raised = values.with(index, values[index] + step);
    const slope = (objective.combine(raised) - objective.combine(values)) / step;
    const costAt = (share: number): number => {
      net.dx = net.dy = share * Math.sqrt(totalArea);
      return term.perNet?.(net) ?? 0;
    };
    for (net.index = 0; net.index < weights.length; net.index++) {
      weights[net.index] += slope * (costAt(LONG) - costAt(SHORT));
    }
  }
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 0);
  return weights.map((weight) => (heaviest > 0 ? Math.max(LEAST_WEIGHT, weight / heaviest) : 1));
}
