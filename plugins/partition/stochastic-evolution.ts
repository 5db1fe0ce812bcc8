import { PartitionSpace } from '../../src/algorithms/partition/search/space.js';
import { stochasticEvolution as evolve } from '../../src/algorithms/search/stochastic-evolution.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { stochasticEvolutionParameters } from '../search/stochastic-evolution.js';
import { moveParameters } from './move-parameters.js';

export const stochasticEvolution = defineAlgorithm({
  id: 'stochastic-evolution',
  problem: 'partition',
  summary: 'Stochastic evolution: sweeps that accept larger rises in cost when they are stuck.',
  reference: 'Saab and Rao, "Combinatorial Optimization by Stochastic Evolution", 1991',
  parameters: stochasticEvolutionParameters.extend(moveParameters),
  presets: { fast: { iterations: 200 }, best: { reward: 100, iterations: 20_000 } },
  solve(instance, run) {
    const space = new PartitionSpace(instance, run, run.parameters);
    evolve(space, run.parameters, run);
    return space.best();
  },
});
