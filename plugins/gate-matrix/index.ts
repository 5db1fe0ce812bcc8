import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { beam } from './beam.js';
import { tracks, wirelength } from './costs.js';
import { genericSe, randomSearch } from './evolution.js';

export default definePlugin({
  name: 'netkiln/gate-matrix',
  version: VERSION,
  algorithms: [beam, genericSe, randomSearch],
  costModels: [tracks, wirelength],
});
