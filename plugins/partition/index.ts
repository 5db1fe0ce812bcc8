import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { cut } from './cut.js';
import { fm } from './fm.js';
import { imbalance } from './imbalance.js';
import { km1 } from './km1.js';
import { multilevel } from './multilevel.js';

export default definePlugin({
  name: 'netkiln/partition',
  version: VERSION,
  algorithms: [multilevel, fm],
  costModels: [cut, km1, imbalance],
});
