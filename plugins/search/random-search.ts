import { RANDOM_STRATEGIES } from '../../src/algorithms/search/random-search.js';
import { z } from '../../src/sdk/index.js';

export const randomSearchParameters = z.object({
  steps: z.int().min(0).default(100_000).describe('Solutions to visit.'),
  strategy: z
    .enum(RANDOM_STRATEGIES)
    .default('walk')
    .describe('Reach each by one random move from the last, or draw each afresh.'),
});
