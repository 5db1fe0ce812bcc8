import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { area } from './area.js';
import { aspectDeviation } from './aspect-deviation.js';
import { congestion } from './congestion.js';
import { deadSpace } from './dead-space.js';
import { delay } from './delay.js';
import { hpwl } from './hpwl.js';
import { packing } from './packing.js';

export default definePlugin({
  name: 'netkiln/floorplan',
  version: VERSION,
  algorithms: [packing],
  costModels: [area, deadSpace, hpwl, aspectDeviation, delay, congestion],
});
