import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { costModels } from './costs.js';
import { shortest } from './shortest.js';
import { twoPhaseGa } from './two-phase-ga.js';

export default definePlugin({
  name: 'netkiln/macro-route',
  version: VERSION,
  algorithms: [twoPhaseGa, shortest],
  costModels,
});
