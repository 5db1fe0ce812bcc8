import { PartitionSpace } from '../../src/algorithms/partition/search/space.js';
import { anneal } from '../../src/algorithms/search/annealing.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { annealingParameters, annealingSettings } from '../search/annealing.js';
import { moveParameters } from './move-parameters.js';

export const annealing = defineAlgorithm({
  id: 'annealing',
  problem: 'partition',
  summary: 'Simulated annealing with an automatic schedule, under any objective.',
  reference: 'Kirkpatrick, Gelatt and Vecchi, "Optimization by Simulated Annealing", 1983',
  parameters: annealingParameters.extend(moveParameters),
  presets: { fast: { sweeps: 4 }, best: { sweeps: 50, cooling: 0.95 } },
  solve(instance, run) {
    const space = new PartitionSpace(instance, run, run.parameters);
    anneal(space, annealingSettings(run.parameters, run.start !== undefined), run);
    return space.best();
  },
});
