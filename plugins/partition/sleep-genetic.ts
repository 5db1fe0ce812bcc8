import { breedPartition } from '../../src/algorithms/partition/search/genetic-space.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { unusedByGenetic } from '../search/genetic.js';
import { breedingParameters } from './move-parameters.js';
import { SLEEP_PAPER } from './references.js';

export const sleepGenetic = defineAlgorithm({
  id: 'sleep-genetic',
  problem: 'partition',
  summary: 'A genetic algorithm with genes in breadth-first order, for cut, delay and sleep time.',
  reference: SLEEP_PAPER,
  parameters: withDefaults(breedingParameters, {
    geneOrder: 'breadth-first',
    population: 20,
    generations: 1000,
    mutationRate: 0.2,
    climbingMoves: 4,
  }),
  presets: { fast: { generations: 200 }, best: { population: 40, generations: 5000 } },
  defaultObjective: {
    // The weightless terms put the composite's parts among the solution's metrics.
    terms: [
      { costModel: 'sleep-composite' },
      { costModel: 'sleep-time', weight: 0 },
      { costModel: 'elmore-delay', weight: 0 },
    ],
  },
  unused: unusedByGenetic,
  solve: (instance, run) => breedPartition(instance, run.parameters, run),
});
