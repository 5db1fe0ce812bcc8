import { definePlugin } from '../../src/sdk/index.js';
import { VERSION } from '../../src/sdk/version.js';
import { annealing } from './annealing.js';
import { cut } from './cut.js';
import { delay } from './delay.js';
import { elmoreDelay } from './elmore-delay.js';
import { fm } from './fm.js';
import { genetic } from './genetic.js';
import { imbalance } from './imbalance.js';
import { km1 } from './km1.js';
import { multilevel } from './multilevel.js';
import { powerFm } from './power-fm.js';
import { power } from './power.js';
import { randomSearch } from './random-search.js';
import { sime } from './sime.js';
import { sleepComposite } from './sleep-composite.js';
import { sleepGenetic } from './sleep-genetic.js';
import { sleepTime } from './sleep-time.js';
import { stochasticEvolution } from './stochastic-evolution.js';
import { tabu } from './tabu.js';

export default definePlugin({
  name: 'netkiln/partition',
  version: VERSION,
  algorithms: [
    multilevel,
    fm,
    powerFm,
    annealing,
    tabu,
    genetic,
    sleepGenetic,
    sime,
    stochasticEvolution,
    randomSearch,
  ],
  costModels: [cut, km1, imbalance, power, delay, elmoreDelay, sleepTime, sleepComposite],
});
