import { evolve } from '../../src/algorithms/pipeline/evolve.js';
import { bestOfSearches } from '../../src/algorithms/pipeline/restarts.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { stochasticEvolutionParameters } from '../search/stochastic-evolution.js';
import { budget } from './parameters.js';
import { PIPELINING_PAPER } from './references.js';

export const stochasticEvolution = defineAlgorithm({
  id: 'stochastic-evolution',
  problem: 'pipeline',
  summary:
    'Sweeps that replace components and move registers, each followed by slowing what has slack.',
  reference: PIPELINING_PAPER,
  parameters: withDefaults(stochasticEvolutionParameters, {
    reward: 150,
    threshold: 0.1,
    thresholdStep: 0.02,
    intensify: true,
    iterations: 180,
  }).extend({
    passes: z
      .int()
      .min(1)
      .max(1000)
      .default(12)
      .describe('Evolutions in a row, with p0 falling to `threshold`. 1 is the paper.'),
    firstThreshold: z
      .number()
      .positive()
      .default(0.7)
      .describe('p0 in the first of several passes.'),
    budget,
  }),
  presets: {
    fast: { reward: 25, iterations: 40, budget: 50 },
    best: { reward: 500, iterations: 1000, budget: 3000 },
  },
  unused: ({ parameters }) => ({
    parameters: { firstThreshold: parameters.passes === 1 && 'in a single pass' },
  }),
  solve: (instance, run) =>
    bestOfSearches(instance, run.parameters.budget, run, (space, control) => {
      evolve(space, run.parameters, control);
    }),
});
