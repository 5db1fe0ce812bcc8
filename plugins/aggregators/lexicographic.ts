import { defineAggregator } from '../../src/sdk/index.js';

/** The decimal digits of a double that the terms share, and the most that one term takes. */
const DIGITS = 12;
const MAX_DIGITS_A_TERM = 8;

export const lexicographic = defineAggregator({
  id: 'lexicographic',
  summary: 'The first term decides and each later one breaks ties; below a given goal, all tie.',
  unweighted: true,
  cost(values, terms) {
    const step = 10 ** -Math.min(MAX_DIGITS_A_TERM, DIGITS / Math.max(1, values.length - 1));
    let cost = 0;
    for (let index = values.length - 1; index >= 0; index--) {
      const { statedGoal = -Infinity, lowerBound, ceiling } = terms[index];
      const value = Math.max(values[index], statedGoal);
      cost = cost * step + (value - lowerBound) / (ceiling - lowerBound);
    }
    return cost;
  },
});
