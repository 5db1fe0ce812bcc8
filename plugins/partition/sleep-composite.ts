import { SleepComposite } from '../../src/algorithms/partition/costs/sleep-composite.js';
import { defineCostModel } from '../../src/sdk/index.js';
import { CircuitCosts } from './circuit-costs.js';
import { SLEEP_PAPER } from './references.js';

export const sleepComposite = defineCostModel({
  id: 'sleep-composite',
  problem: 'partition',
  summary: 'Elmore delay, divided by the mean of the number of uncut nets and the time asleep.',
  reference: SLEEP_PAPER,
  needs: ['logic', 'idleProfile'],
  inject: { costs: CircuitCosts },
  evaluator(instance, { costs }) {
    const graph = instance.hypergraph;
    const delay = costs.delay(graph, costs.wireDelays(graph));
    return new SleepComposite(graph, costs.sleepTime(instance), delay);
  },
});
