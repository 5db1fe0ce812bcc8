import { clusterGrowth as grow } from '../../src/algorithms/floorplan/cluster-growth.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { TEXTBOOK } from './references.js';
import { unlessLegal } from './unused-start.js';

export const clusterGrowth = defineAlgorithm({
  id: 'cluster-growth',
  problem: 'floorplan',
  summary: 'Orders the blocks by their nets, and adds them one by one from the lower left corner.',
  reference: TEXTBOOK,
  parameters: z.object({
    growths: z
      .int()
      .min(1)
      .max(1e6)
      .describe('Growths from random seed blocks; the objective picks one.'),
  }),
  presets: { fast: { growths: 4 }, default: { growths: 32 }, best: { growths: 256 } },
  unused: unlessLegal,
  solve: (instance, run) => grow(instance, run.parameters.growths, run),
});
