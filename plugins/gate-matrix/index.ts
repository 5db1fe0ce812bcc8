import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { beam } from './beam.js';
import { costModels } from './costs.js';
import { genericSe } from './generic-se.js';
import { randomSearch } from './random-search.js';

export default definePlugin({
  name: 'netkiln/gate-matrix',
  version: VERSION,
  algorithms: [beam, genericSe, randomSearch],
  costModels,
});
