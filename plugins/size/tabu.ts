import { stageOf } from '../../src/algorithms/search/stage.js';
import { tabuSearch } from '../../src/algorithms/search/tabu.js';
import { greedySizing } from '../../src/algorithms/size/greedy.js';
import { SizingSpace } from '../../src/algorithms/size/space.js';
import { sizeInStages, STAGES, type Method } from '../../src/algorithms/size/stages.js';
import { defineAlgorithm, z, type SizeInstance } from '../../src/sdk/index.js';
import { fraction, withDefaults } from '../search/defaults.js';
import { tabuParameters, unusedByTabu } from '../search/tabu.js';
import { spaceParameters } from './parameters.js';
import { TABU_PAPER } from './references.js';

export const paperTabuParameters = withDefaults(tabuParameters.omit({ tenureShare: true }), {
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

export const presets = { fast: { iterations: 450 }, best: { iterations: 9000 } };

export function searchBy(
  instance: SizeInstance,
  settings: z.output<typeof paperTabuParameters>,
): Method['search'] {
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
  reference: TABU_PAPER,
  parameters: paperTabuParameters,
  presets,
  unused: unusedByTabu,
  solve: (instance, run) =>
    sizeInStages(instance, run, run.parameters, {
      space: (settings, start) => new SizingSpace(instance, run, settings, start),
      search: searchBy(instance, run.parameters),
      repeats: true,
    }),
});
