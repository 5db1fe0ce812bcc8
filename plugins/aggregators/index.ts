import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { afa, min, ofa, owa } from './fuzzy.js';
import { lexicographic } from './lexicographic.js';
import { pareto } from './pareto.js';
import { weightedSum } from './weighted-sum.js';

export default definePlugin({
  name: 'netkiln/aggregators',
  version: VERSION,
  aggregators: [weightedSum, lexicographic, min, owa, afa, ofa, pareto],
});
