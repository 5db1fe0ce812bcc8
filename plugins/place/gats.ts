import { gats as search } from '../../src/algorithms/place/search/gats.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { unusedByGenetic } from '../search/genetic.js';
import { tabuSettings, unusedByTabu } from '../search/tabu.js';
import { paperGeneticParameters } from './genetic.js';
import { GATS_PAPER } from './references.js';
import { filming, spaceOf } from './setting.js';
import { paperTabuParameters } from './tabu.js';

const parameters = paperTabuParameters.extend(paperGeneticParameters.shape).extend({
  searchers: z.int().min(1).max(100).default(4).describe('Solutions that tabu search works on.'),
  cycles: z.int().min(1).default(1).describe('Turns of tabu search followed by breeding.'),
});

export const gats = defineAlgorithm({
  id: 'gats',
  problem: 'place',
  summary: 'Tabu search on a few placements, and then a genetic algorithm on the results.',
  reference: GATS_PAPER,
  parameters: withDefaults(parameters, { iterations: 2000, generations: 3000 }),
  presets: { fast: { iterations: 250, generations: 20 } },
  unused: (run) => ({
    parameters: { ...unusedByTabu(run).parameters, ...unusedByGenetic(run).parameters },
  }),
  solve(instance, run) {
    const { parameters: values } = run;
    const space = spaceOf(instance, run, values.reach);
    const settings = { ...values, tabu: tabuSettings(values, space.size), genetic: values };
    search(space, settings, filming(run, space), run.start !== undefined);
    return space.best();
  },
});
