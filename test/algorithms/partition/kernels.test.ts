import fc from 'fast-check';
import { randomPartition } from '../../../src/algorithms/partition/balance/fill.js';
import { Kernels } from '../../../src/algorithms/partition/kernels/kernels.js';
import { Random } from '../../../src/algorithms/random.js';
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
} from './instances.js';

const kernelsOf = (instance, metric = 'cut', seed = 1) =>
  new Kernels({ ...instance, metric }, controlOf(seed));

/** The least cut between vertices 0 and 1, by Ford and Fulkerson's method on Lawler's network. */
function simpleMinimumCut({ vertexCount, netCount, netStart, pinVertex, netWeight }) {
  const room = range(vertexCount + 2 * netCount).map(() => new Map());
  const link = (from, to, capacity) => {
    room[from].set(to, capacity);
    room[to].set(from, 0);
  };
  for (const net of range(netCount)) {
    const entry = vertexCount + 2 * net;
    link(entry, entry + 1, netWeight[net]);
    for (const vertex of pinVertex.subarray(netStart[net], netStart[net + 1])) {
      link(vertex, entry, Infinity);
      link(entry + 1, vertex, Infinity);
    }
  }
  const push = (node, amount, seen) => {
    if (node === 1) return amount;
    seen.add(node);
    for (const [next, capacity] of room[node]) {
      if (capacity === 0 || seen.has(next)) continue;
      const pushed = push(next, Math.min(amount, capacity), seen);
      room[node].set(next, capacity - pushed);
      room[next].set(node, room[next].get(node) + pushed);
      if (pushed > 0) return pushed;
    }
    return 0;
  };
  let value = 0;
  for (let pushed = 1; pushed > 0; value += pushed) pushed = push(0, Infinity, new Set());
  return value;
}

function minimumCut(graph, imbalance) {
  const instance = instanceOf(graph, { imbalance, fixed: [0, 1] });
  const partition = Int32Array.from(range(graph.vertexCount), (vertex) => vertex % 2);
  return { instance, partition, cost: kernelsOf(instance).minimumCut(partition, Infinity) };
}

describe('FlowCutter', () => {
  test.each([
    ['brute force', graphs(2, 9), ({ instance }) => bruteForce(instance, 'cut')],
    ['a simple method', graphs(20, 80), ({ instance }) => simpleMinimumCut(instance.hypergraph)],
  ])('finds the same cut as %s when any balance will do', (_, hypergraphs, expected) => {
    fc.assert(
      fc.property(hypergraphs, (graph) => {
        const found = minimumCut(graph, 50);
        expect(found.cost).toBe(expected(found));
        expect(costOf(found.instance, found.partition)).toBe(found.cost);
      }),
    );
  });

  test('pierces its way to a legal bisection whose cut is the flow', () => {
    fc.assert(
      fc.property(graphs(20, 80), (graph) => {
        const { instance, partition, cost } = minimumCut(graph, 5);
        fc.pre(cost < Infinity);
        expect(violations(instance, partition)).toEqual([]);
        expect(costOf(instance, partition)).toBe(cost);
      }),
    );
  });
});

test('flows straighten a border that FM leaves crooked', () => {
  const instance = instanceOf(grid(300, 60));
  const slanted = Int32Array.from(range(18_000), (at) => Number(at % 300 >= 120 + at / 300));
  expect(kernelsOf(instance).polish(slanted.slice(), false)).toBeGreaterThan(60);
  expect(kernelsOf(instance).polish(slanted, true)).toBe(60);
  expect(violations(instance, slanted)).toEqual([]);
});

test.each([
  ['full passes', (kernels, partition) => kernels.fullPasses(partition)],
  ['boundary passes', (kernels, partition) => kernels.polish(partition, false)],
  ['flows', (kernels, partition) => kernels.polish(partition, true)],
  ['recombination', (kernels, partition, other) => kernels.recombine(partition, other, true)],
])('%s: a legal partition stays legal, gets no worse, and has the cost returned', (_, stage) => {
  const cases = instances(graphs(10, 400), 4, [5, 20]);
  fc.assert(
    fc.property(cases, metrics, fc.nat(), (instance, metric, seed) => {
      const random = new Random(seed);
      const [partition, other] = range(2).map(() => randomPartition(instance, random));
      fc.pre(violations(instance, partition).length === 0);
      const before = costOf(instance, partition, metric);
      const cost = stage(kernelsOf(instance, metric, seed), partition, other);
      expect(violations(instance, partition)).toEqual([]);
      expect(cost).toBe(costOf(instance, partition, metric));
      expect(cost).toBeLessThanOrEqual(before);
    }),
    { numRuns: 50 },
  );
});

test('a start knows its cost, and does not depend on what the memory held before', () => {
  const start = (instance, metric) => {
    const partition = new Int32Array(instance.hypergraph.vertexCount);
    const cost = kernelsOf(instance, metric).start(partition, 2, true);
    expect(cost).toBe(costOf(instance, partition, metric));
    return [...partition];
  };
  const cases = instances(graphs(200, 3000), 3, [5]);
  fc.assert(
    fc.property(cases, cases, metrics, (instance, other, metric) => {
      const first = start(instance, metric);
      start(other, metric);
      expect(start(instance, metric)).toEqual(first);
    }),
    { numRuns: 8 },
  );
});
