import fc from 'fast-check';
import { randomPartition } from '../../../src/algorithms/partition/balance/fill.js';
import { indexInstance } from '../../../src/algorithms/partition/indexed-instance.js';
import { KWayMover } from '../../../src/algorithms/partition/moves/k-way-mover.js';
import { TwoWayMover } from '../../../src/algorithms/partition/moves/two-way-mover.js';
import { Random } from '../../../src/algorithms/random.js';
import { blockWeights } from '../../../src/domain/partition/instance.js';
import { costOf, graphs, instances, metrics, range } from './instances.js';

const UNLIMITED = [100];

/** Follows two passes, checking each move against the best that recomputation finds. */
function expectExactMoves(moverOf, instance, metric, seed) {
  const random = new Random(seed);
  const partition = randomPartition(instance, random);
  const mover = moverOf(indexInstance(instance, metric), partition);
  for (let pass = 0; pass < 2; pass++) {
    const free = new Set(range(partition.length).filter((v) => instance.fixedBlock[v] < 0));
    const history = [partition.slice()];
    mover.startPass();
    for (const vertex of partition.keys()) mover.offer(vertex);
    while (mover.moveBest()) {
      const before = history.at(-1);
      const costs = [...free].flatMap((vertex) =>
        range(instance.parts)
          .filter((block) => block !== before[vertex])
          .map((block) => ({ vertex, cost: costOf(instance, before.with(vertex, block), metric) })),
      );
      const current = costOf(instance, before, metric);
      const least = Math.min(...costs.map(({ cost }) => cost));
      expect(mover.cost).toBe(costOf(instance, partition, metric));
      // Among more blocks, a move that gains nothing may have no adjacent block to go to.
      if (instance.parts === 2 || least < current) expect(mover.cost).toBe(least);
      expect(free.delete(partition.findIndex((block, v) => block !== before[v]))).toBe(true);
      history.push(partition.slice());
    }
    const kept = random.int(history.length);
    mover.rewind(kept);
    expect([...partition]).toEqual([...history[kept]]);
    expect(mover.cost).toBe(costOf(instance, partition, metric));
    expect([...mover.loads.weight]).toEqual([...blockWeights(instance, partition)]);
  }
}

test('two-way moves are the best there are, and can be taken back', () => {
  const moverOf = (instance, partition) => new TwoWayMover(instance, partition, Infinity);
  fc.assert(
    fc.property(instances(graphs(2, 12), 2, UNLIMITED), fc.nat(), (instance, seed) =>
      expectExactMoves(moverOf, instance, 'cut', seed),
    ),
    { numRuns: 60 },
  );
});

test('k-way moves are the best there are under either metric, and can be taken back', () => {
  const moverOf = (instance, partition) => new KWayMover(instance, partition, () => Infinity);
  const manyBlocks = instances(graphs(2, 12), 4, UNLIMITED).filter(({ parts }) => parts > 2);
  fc.assert(
    fc.property(manyBlocks, metrics, fc.nat(), (instance, metric, seed) =>
      expectExactMoves(moverOf, instance, metric, seed),
    ),
    { numRuns: 60 },
  );
});
