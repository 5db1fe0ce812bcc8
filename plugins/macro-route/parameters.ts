import { z } from '../../src/sdk/index.js';

export const phaseOneParameters = z.object({
  steinerPopulation: z
    .int()
    .min(2)
    .max(10_000)
    .default(40)
    .describe('Individuals of the Steiner search for each net with more than two pins.'),
  steinerPatience: z
    .int()
    .min(1)
    .max(10_000)
    .default(10)
    .describe('Generations without a shorter tree, after which that search ends.'),
});
