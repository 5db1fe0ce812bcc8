import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { annealing } from './annealing.js';
import { costModels } from './costs.js';
import { milp } from './milp.js';
import { stochasticEvolution } from './stochastic-evolution.js';

export default definePlugin({
  name: 'netkiln/pipeline',
  version: VERSION,
  algorithms: [stochasticEvolution, annealing, milp],
  costModels,
});
