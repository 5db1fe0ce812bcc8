import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { area } from './area.js';
import { aspectDeviation } from './aspect-deviation.js';
import { clusterGrowth } from './cluster-growth.js';
import { congestion } from './congestion.js';
import { deadSpace } from './dead-space.js';
import { delay } from './delay.js';
import { explorer } from './explorer.js';
import { hpwl } from './hpwl.js';
import { milp } from './milp.js';
import { packing } from './packing.js';
import { paretoGa } from './pareto-ga.js';
import { rectangularDual } from './rectangular-dual.js';
import { slicingAnnealing } from './slicing-annealing.js';

export default definePlugin({
  name: 'netkiln/floorplan',
  version: VERSION,
  algorithms: [packing, clusterGrowth, slicingAnnealing, milp, rectangularDual, paretoGa, explorer],
  costModels: [area, deadSpace, hpwl, aspectDeviation, delay, congestion],
});
