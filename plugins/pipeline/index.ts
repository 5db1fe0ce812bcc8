import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { costModels } from './costs.js';
import { annealing, stochasticEvolution } from './heuristics.js';
import { milp } from './milp.js';

export default definePlugin({
  name: 'netkiln/pipeline',
  version: VERSION,
  algorithms: [stochasticEvolution, annealing, milp],
  costModels,
});
