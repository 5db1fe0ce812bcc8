import { evolve } from '../../src/algorithms/gate-matrix/evolve.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { evolutionParameters, paperSearch } from './parameters.js';

export const randomSearch = defineAlgorithm({
  ...paperSearch,
  id: 'random-search',
  summary: 'The baseline: the same steps as generic-se, with gates and columns chosen blindly.',
  parameters: evolutionParameters,
  solve: (matrix, run) => evolve(matrix, { ...run.parameters, noise: 1, isGuided: false }, run),
});
