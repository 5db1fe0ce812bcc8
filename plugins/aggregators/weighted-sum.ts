import { defineAggregator, z } from '../../src/sdk/index.js';

export const weightedSum = defineAggregator({
  id: 'weighted-sum',
  summary: "The sum of each term's value times its weight.",
  parameters: z.object({
    normalise: z
      .boolean()
      .default(false)
      .describe('First scale each term to 0 at its lower bound and 1 at its goal.'),
  }),
  cost(values, terms, { normalise }) {
    let sum = 0;
    for (let index = 0; index < values.length; index++) {
      const term = terms[index];
      const value = normalise ? (values[index] - term.lowerBound) / term.range : values[index];
      sum += term.weight * value;
    }
    return sum;
  },
});
