import { defineAggregator, z } from '../../src/sdk/index.js';

/** The share of the plain sum, which keeps a direction from settling on a dominated point. */
const AUGMENTATION = 1e-4;

export const pareto = defineAggregator({
  id: 'pareto',
  summary: 'A front of trade-offs, narrowed by goals and limits, in place of one solution.',
  reference:
    'Esbensen and Kuh, "EXPLORER: An Interactive Floorplanner for Design Space Exploration"',
  parameters: z.object({
    size: z.int().min(2).max(100).default(32).describe('The most solutions that the front keeps.'),
    directions: z
      .int()
      .min(2)
      .max(200)
      .default(9)
      .describe('How many weightings to search along; at least one for each term.'),
  }),
  front: (parameters) => parameters,

  /** The augmented Tchebycheff distance, which reaches a front's hollows as a sum cannot. */
  cost(values, terms) {
    let worst = -Infinity;
    let sum = 0;
    for (let index = 0; index < values.length; index++) {
      const { statedGoal = -Infinity, lowerBound, range, weight } = terms[index];
      const distance = (values[index] - Math.max(lowerBound, statedGoal)) / range;
      worst = Math.max(worst, weight * distance);
      sum += distance;
    }
    return worst + AUGMENTATION * sum;
  },
});
