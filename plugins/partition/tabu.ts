import { PartitionSpace } from '../../src/algorithms/partition/search/space.js';
import { tabuSearch } from '../../src/algorithms/search/tabu.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { tabuParameters, tabuSettings, unusedByTabu } from '../search/tabu.js';
import { moveParameters } from './move-parameters.js';
import { ITERATIVE_HEURISTICS_PAPER } from './references.js';

export const tabu = defineAlgorithm({
  id: 'tabu',
  problem: 'partition',
  summary: 'Tabu search over random candidate moves, under any objective.',
  reference: ITERATIVE_HEURISTICS_PAPER,
  parameters: tabuParameters.extend(moveParameters),
  presets: { fast: { iterations: 2500 }, best: { iterations: 100_000, diversifyAfter: 10_000 } },
  unused: unusedByTabu,
  solve(instance, run) {
    const space = new PartitionSpace(instance, run, run.parameters);
    tabuSearch(space, tabuSettings(run.parameters, space.size), run);
    return space.best();
  },
});
