import { z } from '../../src/sdk/index.js';

export const evolutionParameters = z.object({
  window: z.int().min(2).max(1000).default(2).describe('|Q|: the gates that a step evicts.'),
  iterations: z.int().min(1).default(200_000).describe('The most steps.'),
  patience: z
    .int()
    .min(1)
    .default(50_000)
    .describe('Steps without a new best that end the search.'),
});

/** What the paper's two searches have alike. */
export const paperSearch = {
  problem: 'gate-matrix',
  reference:
    'Mao and Hu, "Analysis of Convergence Properties of a Stochastic Evolution Algorithm", 1996',
  presets: {
    fast: { iterations: 10_000, patience: 5000 },
    best: { iterations: 2_000_000, patience: 500_000 },
  },
} as const;
