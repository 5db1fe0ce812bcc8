import { PLAIN_SPACE } from '../../src/algorithms/size/space.js';
import { z } from '../../src/sdk/index.js';

export const spaceParameters = z.object({
  alpha: z
    .number()
    .min(0)
    .max(1e6)
    .default(PLAIN_SPACE.alpha)
    .describe('Gates on paths within this many standard deviations of the longest are tried most.'),
  rounding: z
    .number()
    .min(0)
    .max(100)
    .default(1)
    .describe(
      'Paths within this many gate delays of the longest count in the cost at first. 0 is the paper.',
    ),
});
