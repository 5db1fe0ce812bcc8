import { defineCostModel } from '../../src/sdk/index.js';
import { CircuitCosts } from './circuit-costs.js';
import { SLEEP_PAPER } from './references.js';

export const sleepTime = defineCostModel({
  id: 'sleep-time',
  problem: 'partition',
  summary:
    'Sleep forgone: the time that blocks are awake, and a charge for each switch into sleep.',
  reference: SLEEP_PAPER,
  needs: ['logic', 'idleProfile'],
  inject: { costs: CircuitCosts },
  evaluator: (instance, { costs }) => costs.sleepTime(instance),
  goal: (instance, { costs }) => costs.sleepTime(instance).alwaysAwake,
});
