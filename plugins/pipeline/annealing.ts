import { bestOfSearches } from '../../src/algorithms/pipeline/restarts.js';
import { anneal } from '../../src/algorithms/search/annealing.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { annealingParameters, annealingSettings } from '../search/annealing.js';
import { withDefaults } from '../search/defaults.js';
import { budget } from './parameters.js';
import { PIPELINING_PAPER } from './references.js';

export const annealing = defineAlgorithm({
  id: 'annealing',
  problem: 'pipeline',
  summary: 'Simulated annealing over the same moves, among legal pipelines only.',
  reference: PIPELINING_PAPER,
  parameters: withDefaults(annealingParameters, { cooling: 0.98, sweeps: 8 }).extend({ budget }),
  presets: { fast: { cooling: 0.9, budget: 50 }, best: { sweeps: 50, budget: 3000 } },
  solve: (instance, run) =>
    bestOfSearches(instance, run.parameters.budget, run, (space, control) => {
      anneal(space, annealingSettings(run.parameters, run.start !== undefined), control);
    }),
});
