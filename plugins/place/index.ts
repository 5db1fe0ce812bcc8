import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { annealing } from './annealing.js';
import { congestion } from './congestion.js';
import { delay } from './delay.js';
import { electrostatic } from './electrostatic.js';
import { esp } from './esp.js';
import { fuzzySime } from './fuzzy-sime.js';
import { gats } from './gats.js';
import { genetic } from './genetic.js';
import { hpwl } from './hpwl.js';
import { power } from './power.js';
import { rowWidth } from './row-width.js';
import { steiner } from './steiner.js';
import { tabu } from './tabu.js';

export default definePlugin({
  name: 'netkiln/place',
  version: VERSION,
  algorithms: [electrostatic, esp, annealing, tabu, genetic, gats, fuzzySime],
  costModels: [hpwl, steiner, power, delay, rowWidth, congestion],
});
