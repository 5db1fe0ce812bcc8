import { stageOf } from '../../src/algorithms/search/stage.js';
import { tabuSearch } from '../../src/algorithms/search/tabu.js';
import { EvolutionarySpace } from '../../src/algorithms/size/evolutionary-space.js';
import { greedySizing } from '../../src/algorithms/size/greedy.js';
import { SizingSpace } from '../../src/algorithms/size/space.js';
import { sizeInStages, STAGES, type Method } from '../../src/algorithms/size/stages.js';
import { defineAlgorithm, z, type SizeInstance } from '../../src/sdk/index.js';
import { fraction, withDefaults } from '../search/defaults.js';
import { tabuParameters } from '../search/tabu.js';
import { spaceParameters } from './parameters.js';

const PAPER = 'Sait and Zahra, "Tabu Search Based Circuit Optimization", 2002';

const parameters = withDefaults(tabuParameters.omit({ tenureShare: true }), {
  iterations: 2000,
  candidates: 18,
  aspiration: 'both',
  diversifyAfter: 200,
}).extend({
  tenure: z.int().min(0).default(6).describe('Iterations for which a changed gate stays tabu.'),
  diversifyShare: fraction
    .default(0.2)
    .describe('Share of the changed gates that a diversification takes back. 1 is the paper.'),
  descend: z
    .boolean()
    .default(true)
    .describe('End each stage with a greedy descent. The paper does not.'),
  ...spaceParameters.shape,
});

const presets = { fast: { iterations: 450 }, best: { iterations: 9000 } };

function searchBy(instance: SizeInstance, settings: z.output<typeof parameters>): Method['search'] {
  const iterations = Math.ceil(settings.iterations / STAGES.length);
  return (space, control) => {
    tabuSearch(space, { ...settings, iterations }, control);
    if (!settings.descend || control.shouldStop()) return;
    space.load(space.best());
    greedySizing(instance, space, stageOf(control, 1, 1));
  };
}

export const tabu = defineAlgorithm({
  id: 'tabu',
  problem: 'size',
  summary:
    'Tabu search among the gates of the alpha-critical paths, with long-term diversification.',
  reference: PAPER,
  parameters,
  presets,
  solve: (instance, run) =>
    sizeInStages(instance, run, run.parameters, {
      space: (settings, start) => new SizingSpace(instance, run, settings, start),
      search: searchBy(instance, run.parameters),
      repeats: true,
    }),
});

export const evolutionaryTabu = defineAlgorithm({
  id: 'evolutionary-tabu',
  problem: 'size',
  summary: 'The same, with candidates selected by their goodness as in simulated evolution.',
  reference: PAPER,
  parameters: parameters.extend({
    bias: fraction
      .default(0.6)
      .describe('Added to the chance of selecting a gate that has changed.'),
  }),
  presets,
  solve: (instance, run) =>
    sizeInStages(instance, run, run.parameters, {
      space: (settings, start) =>
        new EvolutionarySpace(instance, run, { ...run.parameters, ...settings }, start),
      search: searchBy(instance, run.parameters),
      repeats: true,
    }),
});
