import { rectangularDual as solve } from '../../src/algorithms/floorplan/dual/rectangular-dual.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { TEXTBOOK } from './references.js';

export const rectangularDual = defineAlgorithm({
  id: 'rectangular-dual',
  problem: 'floorplan',
  summary: 'Gives connected blocks neighbouring rooms, as the dual of their planarised graph.',
  reference: TEXTBOOK,
  parameters: z.object({
    drawings: z
      .int()
      .min(1)
      .max(1e5)
      .describe('Drawings of the graph to planarise; the objective picks one.'),
    sweeps: z
      .number()
      .positive()
      .max(1e5)
      .describe('Changes of shape at each temperature, for each block.'),
  }),
  presets: {
    fast: { drawings: 4, sweeps: 1 },
    default: { drawings: 24, sweeps: 4 },
    best: { drawings: 100, sweeps: 20 },
  },
  solve: (instance, run) => solve(instance, run.parameters, run),
});
