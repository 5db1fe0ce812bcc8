import { resynthesise } from '../../src/algorithms/synthesize/resynthesis.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';

export const resynthesis = defineAlgorithm({
  id: 'resynthesis',
  problem: 'synthesize',
  summary:
    "Anneals correct constructions, rebuilding gates from their truth tables and don't-cares.",
  parameters: z.object({
    starts: z
      .int()
      .min(0)
      .max(1000)
      .default(4)
      .describe('Constructions that race in each generation.'),
    sweeps: z
      .number()
      .positive()
      .max(1e6)
      .default(20)
      .describe('Moves for each gate at each temperature, in the first heat.'),
    generations: z
      .int()
      .min(0)
      .default(2)
      .describe('Races, each longer than the last. Best effort with a time limit goes on.'),
    budget: z
      .number()
      .positive()
      .default(400)
      .describe(
        'The most work, in millions of gates visited. Best effort with a time limit has no such bound.',
      ),
    multiOutput: z
      .boolean()
      .default(true)
      .describe('Also build with cells that have two outputs, such as adders.'),
  }),
  presets: {
    fast: { starts: 3, sweeps: 5, generations: 1, budget: 100 },
    best: { generations: 6, budget: 4000 },
  },
  solve: (instance, run) => resynthesise(instance, run.parameters, run),
});
