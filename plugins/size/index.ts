import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { costModels } from './costs.js';
import { evolutionaryTabu } from './evolutionary-tabu.js';
import { greedy } from './greedy.js';
import { tabu } from './tabu.js';

export default definePlugin({
  name: 'netkiln/size',
  version: VERSION,
  algorithms: [tabu, evolutionaryTabu, greedy],
  costModels,
});
