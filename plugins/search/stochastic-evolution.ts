import { z } from '../../src/sdk/index.js';

export const stochasticEvolutionParameters = z.object({
  reward: z
    .int()
    .min(0)
    .default(20)
    .describe('R: iterations granted at first, and for each new best.'),
  threshold: z
    .number()
    .min(0)
    .default(0.1)
    .describe("p0: the largest rise in cost that a move may make, in units of a typical move's."),
  thresholdStep: z
    .number()
    .min(0)
    .default(0.1)
    .describe('What p grows by after an iteration that left the cost as it was.'),
  intensify: z.boolean().default(false).describe('End each iteration with a greedy sweep.'),
  iterations: z.int().min(0).default(1000).describe('Most iterations, whatever the rewards.'),
});
