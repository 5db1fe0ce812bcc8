import { tabuSearch } from '../../src/algorithms/search/tabu.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { tabuParameters, tabuSettings, unusedByTabu } from '../search/tabu.js';
import { TABU_PAPER } from './references.js';
import { filming, reachParameter, spaceOf } from './setting.js';

export const paperTabuParameters = withDefaults(tabuParameters, {
  candidates: 100,
  tenureShare: 0.05,
  diversifyShare: 0.01,
}).extend(reachParameter);

export const tabu = defineAlgorithm({
  id: 'tabu',
  problem: 'place',
  summary: 'Tabu search over random exchanges of cells, under any objective.',
  reference: TABU_PAPER,
  parameters: paperTabuParameters,
  presets: { fast: { iterations: 1000 }, best: { iterations: 100_000 } },
  unused: unusedByTabu,
  solve(instance, run) {
    const space = spaceOf(instance, run, run.parameters.reach);
    tabuSearch(space, tabuSettings(run.parameters, space.size), filming(run, space));
    return space.best();
  },
});
