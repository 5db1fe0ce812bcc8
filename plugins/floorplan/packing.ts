import { packFloorplan } from '../../src/algorithms/floorplan/packing/packing.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { unlessLegal } from './unused-start.js';

export const packing = defineAlgorithm({
  id: 'packing',
  problem: 'floorplan',
  summary: 'Packs a skyline for area, anneals overlapping blocks for wire length, and parts them.',
  parameters: z.object({
    sweeps: z
      .int()
      .min(1)
      .max(1e8)
      .describe(
        'Moves of each block in one annealing, for 300 blocks; fewer for other sizes, but enough to fit.',
      ),
    starts: z
      .int()
      .min(1)
      .max(1000)
      .optional()
      .describe('Independent searches: 2, and more annealings for a small design.'),
    packings: z
      .int()
      .min(1)
      .max(1e8)
      .describe('Skyline packings in one search for least area, for 100 blocks; more for fewer.'),
    refinement: z
      .int()
      .min(0)
      .max(1e7)
      .describe('Moves at each temperature, under an objective other than area and wire length.'),
  }),
  presets: {
    fast: { sweeps: 3000, packings: 800, refinement: 400 },
    default: { sweeps: 15_000, packings: 10_000, refinement: 800 },
    best: { sweeps: 50_000, packings: 40_000, refinement: 4000 },
  },
  unused: (run, instance) => ({
    ...unlessLegal(run, instance),
    parameters: {
      packings: instance.design.blocks.some(({ fixed }) => fixed) && 'round pre-placed blocks',
    },
  }),
  solve: (instance, run) => packFloorplan(instance, run.parameters, run),
});
