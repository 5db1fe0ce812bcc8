import { PartitionSpace } from '../../src/algorithms/partition/search/space.js';
import { randomSearch as wander } from '../../src/algorithms/search/random-search.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { randomSearchParameters } from '../search/random-search.js';

/** Moves that favour cut nets would be a heuristic already. */
const BLIND_MOVES = { swapShare: 0.5, gatherShare: 0, cutShare: 0 };

export const randomSearch = defineAlgorithm({
  id: 'random-search',
  problem: 'partition',
  summary: 'The baseline: the best of many random legal partitions.',
  parameters: randomSearchParameters,
  presets: { fast: { steps: 10_000 }, best: { steps: 1_000_000 } },
  solve(instance, run) {
    const space = new PartitionSpace(instance, run, BLIND_MOVES);
    wander(space, run.parameters, run);
    return space.best();
  },
});
