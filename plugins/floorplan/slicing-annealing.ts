import { annealSlicing } from '../../src/algorithms/floorplan/slicing/slicing-annealing.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { annealingParameters, annealingSettings } from '../search/annealing.js';
import { fraction } from '../search/defaults.js';
import { TEXTBOOK } from './references.js';

export const slicingAnnealing = defineAlgorithm({
  id: 'slicing-annealing',
  problem: 'floorplan',
  summary: 'Anneals normalised Polish expressions, and sizes each slicing tree by shape curves.',
  reference: TEXTBOOK,
  parameters: annealingParameters.extend({
    farSwaps: fraction
      .default(0.75)
      .describe(
        "The share of operand swaps whose partner is any operand. 0 gives the textbook's M1 alone.",
      ),
  }),
  presets: {
    fast: { sweeps: 15, cooling: 0.85, frozenShare: 0.01 },
    default: { sweeps: 200, cooling: 0.93, frozenShare: 0.01 },
    best: { sweeps: 600, cooling: 0.95, frozenShare: 0.002 },
  },
  solve: (instance, run) =>
    annealSlicing(
      instance,
      { ...run.parameters, ...annealingSettings(run.parameters, run.start !== undefined) },
      run,
    ),
});
