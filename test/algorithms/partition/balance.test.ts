import fc from 'fast-check';
import { randomPartition } from '../../../src/algorithms/partition/balance/fill.js';
import { rebalance } from '../../../src/algorithms/partition/balance/rebalance.js';
import { Random } from '../../../src/algorithms/random.js';
import {
  bruteForce,
  controlOf,
  costOf,
  graphs,
  grid,
  instanceOf,
  instances,
  stoppingAfter,
  violations,
} from './instances.js';

test('a random partition and a repaired one are legal whenever any partition is', () => {
  fc.assert(
    fc.property(instances(graphs(1, 6), 3), fc.nat(), (instance, seed) => {
      fc.pre(bruteForce(instance, 'cut') < Infinity);
      expect(violations(instance, randomPartition(instance, new Random(seed)))).toEqual([]);
      const partition = new Int32Array(instance.hypergraph.vertexCount);
      rebalance({ ...instance, metric: 'cut' }, partition, controlOf(seed));
      expect(violations(instance, partition)).toEqual([]);
    }),
  );
});

test('rebalancing shifts the border rather than scattering vertices', () => {
  const instance = instanceOf(grid(40, 5), { imbalance: 0 });
  const partition = Int32Array.from({ length: 200 }, (_, vertex) => Number(vertex % 40 >= 30));
  rebalance({ ...instance, metric: 'cut' }, partition, controlOf());
  expect(violations(instance, partition)).toEqual([]);
  expect(costOf(instance, partition)).toBeLessThanOrEqual(7);
});

test('rebalancing after a stop still gives a legal partition', () => {
  const instance = instanceOf(grid(40, 5), { shares: [1, 2, 3, 4], imbalance: 0 });
  const partition = new Int32Array(200);
  rebalance({ ...instance, metric: 'km1' }, partition, stoppingAfter(0));
  expect(violations(instance, partition)).toEqual([]);
});
