import { esp as evolve } from '../../src/algorithms/place/search/esp/esp.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { simulatedEvolutionParameters } from '../search/simulated-evolution.js';
import { inject, weightsOf } from './setting.js';

export const esp = defineAlgorithm({
  id: 'esp',
  problem: 'place',
  summary:
    'Simulated evolution: badly placed cells are lifted and put back by best fit, matching, and then branch and bound.',
  reference: 'Kling and Banerjee, "ESP: Placement by Simulated Evolution", 1989',
  parameters: withDefaults(simulatedEvolutionParameters.pick({ bias: true, mutationRate: true }), {
    mutationRate: 0.01,
  }).extend({
    partitions: z
      .int()
      .min(1)
      .max(64)
      .default(2)
      .describe(
        'Sets of rows that evolve side by side, each on a thread if there is one. 1 is the sequential ESP.',
      ),
    exchangeEvery: z
      .int()
      .min(1)
      .max(1000)
      .default(4)
      .describe('Iterations between two exchanges of the rows.'),
    patience: z
      .int()
      .min(1)
      .default(140)
      .describe(
        'Iterations without a real gain after which the next stage of allocation takes over.',
      ),
  }),
  presets: { fast: { patience: 8 } },
  inject,
  solve: (instance, run, { timing }) =>
    evolve(instance, run.parameters, weightsOf(instance, run, timing), run, run.start),
});
