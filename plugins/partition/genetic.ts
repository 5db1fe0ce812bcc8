import { breedPartition } from '../../src/algorithms/partition/search/genetic-space.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { unusedByGenetic } from '../search/genetic.js';
import { breedingParameters } from './move-parameters.js';
import { ITERATIVE_HEURISTICS_PAPER } from './references.js';

export const genetic = defineAlgorithm({
  id: 'genetic',
  problem: 'partition',
  summary: 'A genetic algorithm with one gene for each vertex, under any objective.',
  reference: ITERATIVE_HEURISTICS_PAPER,
  parameters: withDefaults(breedingParameters, { climbingMoves: 1 }),
  presets: { fast: { generations: 2500 }, best: { population: 30, climbingMoves: 10 } },
  unused: unusedByGenetic,
  solve: (instance, run) => breedPartition(instance, run.parameters, run),
});
