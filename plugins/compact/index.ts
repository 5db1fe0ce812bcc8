import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { costModels } from './costs.js';
import { offsetGa } from './offset-ga.js';

export default definePlugin({
  name: 'netkiln/compact',
  version: VERSION,
  algorithms: [offsetGa],
  costModels,
});
