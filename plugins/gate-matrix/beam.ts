import { beam as search } from '../../src/algorithms/gate-matrix/beam.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';

export const beam = defineAlgorithm({
  id: 'beam',
  problem: 'gate-matrix',
  summary: 'Beam search for the fewest tracks, then annealing under any objective.',
  parameters: z.object({
    width: z
      .int()
      .min(1)
      .max(16_384)
      .describe('Partial orders kept at each step of the widest beam.'),
    sweeps: z.number().positive().describe('Moves at each temperature, for each gate.'),
  }),
  presets: {
    fast: { width: 16, sweeps: 10 },
    default: { width: 256, sweeps: 50 },
    best: { width: 2048, sweeps: 300 },
  },
  solve: (matrix, run) => search(matrix, run.parameters, run),
});
