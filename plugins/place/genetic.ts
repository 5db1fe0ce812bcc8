import { geneticSearch } from '../../src/algorithms/search/genetic.js';
import { defineAlgorithm, type Placement } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { geneticParameters, unusedByGenetic } from '../search/genetic.js';
import { GATS_PAPER } from './references.js';
import { filming, reachParameter, spaceOf } from './setting.js';

export const paperGeneticParameters = withDefaults(geneticParameters, {
  population: 16,
  generations: 1000,
  mutationRate: 0.5,
}).extend(reachParameter);

export const genetic = defineAlgorithm({
  id: 'genetic',
  problem: 'place',
  summary: 'A genetic algorithm with partially mapped crossover of the slots, under any objective.',
  reference: GATS_PAPER,
  parameters: paperGeneticParameters,
  presets: { fast: { generations: 40 }, best: { generations: 10_000 } },
  unused: unusedByGenetic,
  solve(instance, run) {
    const space = spaceOf(instance, run, run.parameters.reach);
    const founders = run.start
      ? new Array<Placement>(run.parameters.population - 1).fill(space.current())
      : [];
    geneticSearch(space, run.parameters, filming(run, space), founders);
    return space.best();
  },
});
