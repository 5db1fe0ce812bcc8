import { milp as solve } from '../../src/algorithms/pipeline/milp.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { annealingParameters, annealingSettings } from '../search/annealing.js';

export const milp = defineAlgorithm({
  id: 'milp',
  problem: 'pipeline',
  summary:
    'Solves a mixed-integer program, and proves the optimum or reports the gap that is left.',
  optimises: ['area', 'component-area', 'registers'],
  parameters: z.object({ nodes: z.int().min(1).max(1e9).describe('Branch-and-bound nodes.') }),
  presets: { fast: { nodes: 1000 }, default: { nodes: 200_000 }, best: { nodes: 100_000_000 } },
  solve(instance, run) {
    const schedule = annealingSettings(annealingParameters.parse({}), run.start !== undefined);
    return solve(instance, { ...run.parameters, schedule }, run);
  },
});
