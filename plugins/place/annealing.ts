import { anneal } from '../../src/algorithms/search/annealing.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { annealingParameters, annealingSettings } from '../search/annealing.js';
import { withDefaults } from '../search/defaults.js';
import { filming, spaceOf } from './setting.js';

export const annealing = defineAlgorithm({
  id: 'annealing',
  problem: 'place',
  summary:
    'Simulated annealing by displacement, exchange and mirroring, within a window that shrinks as it cools.',
  reference:
    'Sechen and Sangiovanni-Vincentelli, "The TimberWolf Placement and Routing Package", 1985',
  parameters: withDefaults(annealingParameters, {
    sweeps: 100,
    cooling: 0.93,
    frozenShare: 0.005,
  }),
  presets: { fast: { sweeps: 10, cooling: 0.85 }, best: { sweeps: 200 } },
  solve(instance, run) {
    const space = spaceOf(instance, run, 'limited');
    if (run.start) space.narrow();
    anneal(space, annealingSettings(run.parameters, run.start !== undefined), filming(run, space));
    return space.best();
  },
});
