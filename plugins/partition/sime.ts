import { EvolutionPartitionSpace } from '../../src/algorithms/partition/search/evolution-space.js';
import { simulatedEvolution } from '../../src/algorithms/search/simulated-evolution.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { simulatedEvolutionParameters, unusedByEvolution } from '../search/simulated-evolution.js';
import { moveParameters } from './move-parameters.js';

export const sime = defineAlgorithm({
  id: 'sime',
  problem: 'partition',
  summary: 'Simulated evolution: vertices on many cut nets look for a better block.',
  reference: 'Kling and Banerjee, "ESP: Placement by Simulated Evolution", 1989',
  // The negative bias gives a vertex with no cut net a chance too, which some objectives need.
  parameters: withDefaults(simulatedEvolutionParameters.extend(moveParameters), {
    bias: -0.02,
    mutationRate: 1,
  }),
  presets: { fast: { iterations: 300 }, best: { iterations: 20_000, patience: 3000 } },
  unused: unusedByEvolution,
  solve(instance, run) {
    const space = new EvolutionPartitionSpace(instance, run, run.parameters);
    simulatedEvolution(space, run.parameters, run);
    return space.best();
  },
});
