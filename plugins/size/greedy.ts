import { greedySizing } from '../../src/algorithms/size/greedy.js';
import { SizingSpace } from '../../src/algorithms/size/space.js';
import { sizeInStages } from '../../src/algorithms/size/stages.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { spaceParameters } from './parameters.js';

export const greedy = defineAlgorithm({
  id: 'greedy',
  problem: 'size',
  summary: 'A baseline: makes the changes that gain most for their budget, until none gains.',
  parameters: spaceParameters,
  solve: (instance, run) =>
    sizeInStages(instance, run, run.parameters, {
      space: (settings, start) => new SizingSpace(instance, run, settings, start),
      search: (space, control) => greedySizing(instance, space, control),
      repeats: false,
    }),
});
