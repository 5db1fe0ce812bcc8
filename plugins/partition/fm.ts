import { fm as search } from '../../src/algorithms/partition/fm.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';

export const fmParameters = z.object({
  starts: z.int().min(1).max(100_000).describe('Independent runs, of which the best is kept.'),
});

export const fm = defineAlgorithm({
  id: 'fm',
  problem: 'partition',
  summary: 'Flat Fiduccia-Mattheyses passes from random legal partitions.',
  reference:
    'Fiduccia and Mattheyses, "A Linear-Time Heuristic for Improving Network Partitions", 1982',
  optimises: ['cut', 'km1'],
  parameters: fmParameters,
  presets: { fast: { starts: 1 }, default: { starts: 8 }, best: { starts: 100 } },
  solve(instance, run) {
    const metric = run.objective.terms[0].id === 'km1' ? 'km1' : 'cut';
    return search(instance, { ...run.parameters, metric }, run, run.start);
  },
});
