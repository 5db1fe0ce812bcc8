import { evolve } from '../../src/algorithms/gate-matrix/evolve.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { evolutionParameters, paperSearch } from './parameters.js';

export const genericSe = defineAlgorithm({
  ...paperSearch,
  id: 'generic-se',
  summary: 'Evicts the gates whose nets are least compact, and gives each the best free column.',
  parameters: evolutionParameters.extend({
    noise: z
      .number()
      .positive()
      .default(1)
      .describe('The width of the noise on each cost. Below 1, convergence is no longer certain.'),
  }),
  solve: (matrix, run) => evolve(matrix, { ...run.parameters, isGuided: true }, run),
});
