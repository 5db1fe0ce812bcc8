import { defineCostModel } from '../../src/sdk/index.js';
import { CircuitCosts } from './circuit-costs.js';
import { SLEEP_PAPER } from './references.js';

export const elmoreDelay = defineCostModel({
  id: 'elmore-delay',
  problem: 'partition',
  summary:
    'The longest path when each cut net has the Elmore delay of a wire across the chip; without a netlist, the sum of those delays.',
  reference: SLEEP_PAPER,
  unit: 'ns',
  inject: { costs: CircuitCosts },
  evaluator: ({ hypergraph }, { costs }) => costs.delay(hypergraph, costs.wireDelays(hypergraph)),
});
