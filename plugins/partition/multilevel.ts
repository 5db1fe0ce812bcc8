import { multilevel as search } from '../../src/algorithms/partition/multilevel/multilevel.js';
import { MULTILEVEL_PRESETS } from '../../src/algorithms/partition/multilevel/presets.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';

export const multilevel = defineAlgorithm({
  id: 'multilevel',
  problem: 'partition',
  summary: 'Coarsens the circuit, partitions it small, and refines it by FM and flows as it grows.',
  optimises: ['cut', 'km1'],
  parameters: z.object({
    starts: z.int().min(1).max(1000).describe('Independent runs through all the levels.'),
    attempts: z
      .int()
      .min(1)
      .max(1000)
      .describe('How often each start partitions its small levels.'),
    flows: z.boolean().describe('Refine by minimum cuts as well as by FM.'),
    recombinations: z.int().min(0).describe('Children bred from pairs of partitions.'),
    vCycles: z
      .int()
      .min(0)
      .describe('Times that the best partition is coarsened and refined again.'),
  }),
  presets: MULTILEVEL_PRESETS,
  solve(instance, run) {
    const metric = run.objective.terms[0].id === 'km1' ? 'km1' : 'cut';
    return search(instance, { ...run.parameters, metric }, run, run.start);
  },
});
