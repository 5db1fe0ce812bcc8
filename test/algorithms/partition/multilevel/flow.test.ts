import fc from 'fast-check';
import { randomPartition } from '../../../../src/algorithms/partition/balance/fill.js';
import { indexInstance } from '../../../../src/algorithms/partition/indexed-instance.js';
import {
  MaxFlow,
  SINK,
  SOURCE,
} from '../../../../src/algorithms/partition/multilevel/flow/max-flow.js';
import { networkOf } from '../../../../src/algorithms/partition/multilevel/flow/network.js';
import { refinePairs } from '../../../../src/algorithms/partition/multilevel/flow/pairwise.js';
import { evaluate } from '../../../../src/algorithms/partition/score.js';
import {
  bruteForce,
  controlOf,
  costOf,
  graphs,
  grid,
  instanceOf,
  instances,
  metrics,
  range,
  violations,
} from '../instances.js';

const NO_FM = { offers: 'boundary', patience: 0, maxPasses: 0, overstep: 0 };

/** Ford and Fulkerson's method on a copy of a network. */
function simpleMaxFlow({ arcStart, head, twin, residual }, sideOf) {
  const room = residual.slice();
  const push = (node, amount, seen) => {
    if (sideOf[node] === SINK) return amount;
    seen.add(node);
    for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
      if (room[arc] === 0 || seen.has(head[arc])) continue;
      const pushed = push(head[arc], Math.min(amount, room[arc]), seen);
      room[arc] -= pushed;
      room[twin[arc]] += pushed;
      if (pushed > 0) return pushed;
    }
    return 0;
  };
  let value = 0;
  for (const source of range(sideOf.length).filter((node) => sideOf[node] === SOURCE)) {
    for (let pushed = 1; pushed > 0; value += pushed) pushed = push(source, Infinity, new Set());
  }
  return value;
}

/** Adds terminals one by one, and checks the flow and both trees' cuts after each. */
function expectMinimumCuts(graph, sides, minimumCut) {
  const flow = new MaxFlow(networkOf(graph), { sideChanges() {} });
  sides.forEach((side, vertex) => {
    flow.addTerminal(vertex, side);
    flow.maximise(Infinity, () => false);
    expect(flow.value).toBe(minimumCut(sides.slice(0, vertex + 1)));
    for (const tree of [SOURCE, SINK]) {
      const partition = Int32Array.from(flow.side, (own) => Number(own === tree));
      expect(costOf({ hypergraph: graph }, partition)).toBe(flow.value);
    }
  });
}

const terminals = (maxLength) =>
  fc.array(fc.constantFrom(SOURCE, SINK), { minLength: 2, maxLength });

test("the flow equals the hypergraph's minimum cut by brute force", () => {
  fc.assert(
    fc.property(graphs(4, 8), terminals(4), (graph, sides) =>
      expectMinimumCuts(graph, sides, (fixed) =>
        bruteForce(instanceOf(graph, { imbalance: 50, fixed }), 'cut'),
      ),
    ),
    { numRuns: 50 },
  );
});

test('the flow equals that of a simple method as terminals are added', () => {
  fc.assert(
    fc.property(graphs(20, 60), terminals(12), (graph, sides) =>
      expectMinimumCuts(graph, sides, (fixed) => simpleMaxFlow(networkOf(graph), fixed)),
    ),
    { numRuns: 50 },
  );
});

test('minimum cuts alone straighten a ragged border', () => {
  const instance = indexInstance(instanceOf(grid(60, 10)), 'cut');
  const ragged = Int32Array.from(range(600), (at) => Number(at % 60 >= (at % 120 < 60 ? 28 : 32)));
  const { partition } = refinePairs(instance, evaluate(instance, ragged), NO_FM, controlOf());
  expect(violations(instance, partition)).toEqual([]);
  expect(costOf(instance, partition)).toBe(10);
});

test('refining pairs of blocks keeps a partition legal and knows its cost', () => {
  fc.assert(
    fc.property(instances(graphs(30, 80), 4, [5, 20]), metrics, (original, metric) => {
      const instance = indexInstance(original, metric);
      const before = evaluate(instance, randomPartition(instance, controlOf().random));
      fc.pre(before.excess === 0);
      const after = refinePairs(instance, before, NO_FM, controlOf());
      expect(violations(instance, after.partition)).toEqual([]);
      expect(after.cost).toBe(costOf(instance, after.partition, metric));
      expect(after.cost).toBeLessThanOrEqual(before.cost);
    }),
  );
});
