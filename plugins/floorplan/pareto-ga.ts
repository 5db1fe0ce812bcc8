import { explore } from '../../src/algorithms/floorplan/exploration/explore.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { evolutionParameters, frontOf } from './evolution-parameters.js';
import { PARETO_PAPER } from './references.js';

export const paretoGa = defineAlgorithm({
  id: 'pareto-ga',
  problem: 'floorplan',
  summary: 'Evolves compacted slicing trees into a front of area, aspect ratio and path delay.',
  reference: PARETO_PAPER,
  makesFront: true,
  steerable: true,
  defaultObjective: frontOf(),
  parameters: evolutionParameters.extend({
    bias: z
      .number()
      .gt(1)
      .max(2)
      .default(1.8)
      .describe('How much likelier a parent the best is than the median.'),
    diversifyEvery: z
      .int()
      .min(1)
      .default(100)
      .describe('Generations after which members of equal cost are mutated.'),
    patience: z
      .int()
      .min(1)
      .default(10_000)
      .describe('Generations without a gain before the front is hill-climbed.'),
    climbingMoves: z.int().min(0).default(1000).describe('Mutations tried on each member then.'),
    restarts: z
      .int()
      .min(0)
      .default(8)
      .describe('Fresh populations after convergence; the front is kept.'),
  }),
  presets: {
    fast: { generations: 5000 },
    default: { generations: 300_000 },
    best: { generations: 1_000_000 },
  },
  solve: (instance, run) =>
    explore('pareto-ga', instance, { ...run.parameters, unattended: run.parameters }, run),
});
