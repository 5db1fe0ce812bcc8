import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { costModels } from './costs.js';
import { resynthesis } from './resynthesis.js';
import { sime } from './sime.js';

export default definePlugin({
  name: 'netkiln/synthesize',
  version: VERSION,
  algorithms: [resynthesis, sime],
  costModels,
});
