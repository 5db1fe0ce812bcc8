import { evolve } from '../../src/algorithms/gate-matrix/evolve.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';

const parameters = z.object({
  window: z.int().min(2).max(1000).default(2).describe('|Q|: the gates that a step evicts.'),
  iterations: z.int().min(1).default(200_000).describe('The most steps.'),
  patience: z
    .int()
    .min(1)
    .default(50_000)
    .describe('Steps without a new best that end the search.'),
});

const shared = {
  problem: 'gate-matrix',
  reference:
    'Mao and Hu, "Analysis of Convergence Properties of a Stochastic Evolution Algorithm", 1996',
  presets: {
    fast: { iterations: 10_000, patience: 5000 },
    best: { iterations: 2_000_000, patience: 500_000 },
  },
} as const;

export const genericSe = defineAlgorithm({
  ...shared,
  id: 'generic-se',
  summary: 'Evicts the gates whose nets are least compact, and gives each the best free column.',
  parameters: parameters.extend({
    noise: z
      .number()
      .positive()
      .default(1)
      .describe('The width of the noise on each cost. Below 1, convergence is no longer certain.'),
  }),
  solve: (matrix, run) => evolve(matrix, { ...run.parameters, isGuided: true }, run),
});

export const randomSearch = defineAlgorithm({
  ...shared,
  id: 'random-search',
  summary: 'The baseline: the same steps as generic-se, with gates and columns chosen blindly.',
  parameters,
  solve: (matrix, run) => evolve(matrix, { ...run.parameters, noise: 1, isGuided: false }, run),
});
