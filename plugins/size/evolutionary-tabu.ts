import { EvolutionarySpace } from '../../src/algorithms/size/evolutionary-space.js';
import { sizeInStages } from '../../src/algorithms/size/stages.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { fraction } from '../search/defaults.js';
import { unusedByTabu } from '../search/tabu.js';
import { TABU_PAPER } from './references.js';
import { paperTabuParameters, presets, searchBy } from './tabu.js';

export const evolutionaryTabu = defineAlgorithm({
  id: 'evolutionary-tabu',
  problem: 'size',
  summary: 'Tabu search whose candidates are selected by their goodness as in simulated evolution.',
  reference: TABU_PAPER,
  parameters: paperTabuParameters.extend({
    bias: fraction
      .default(0.6)
      .describe('Added to the chance of selecting a gate that has changed.'),
  }),
  presets,
  unused: unusedByTabu,
  solve: (instance, run) =>
    sizeInStages(instance, run, run.parameters, {
      space: (settings, start) =>
        new EvolutionarySpace(instance, run, { ...run.parameters, ...settings }, start),
      search: searchBy(instance, run.parameters),
      repeats: true,
    }),
});
