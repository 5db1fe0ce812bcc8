import { explore } from '../../src/algorithms/floorplan/exploration/explore.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { evolutionParameters, frontOf } from './evolution-parameters.js';
import { EXPLORER_PAPER } from './references.js';

export const explorer = defineAlgorithm({
  id: 'explorer',
  problem: 'floorplan',
  summary: 'Explores area, aspect ratio, delay and congestion, and can be steered as it runs.',
  reference: EXPLORER_PAPER,
  makesFront: true,
  steerable: true,
  defaultObjective: frontOf({ costModel: 'congestion', goal: 50 }),
  parameters: evolutionParameters,
  presets: {
    fast: { generations: 3000 },
    default: { generations: 40_000 },
    best: { generations: 400_000 },
  },
  solve: (instance, run) => explore('explorer', instance, run.parameters, run),
});
