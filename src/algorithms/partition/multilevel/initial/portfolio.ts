import { FREE, type Partition } from '../../../../domain/partition/instance.js';
import type { Random } from '../../../random.js';
import { fillBlocks } from '../../balance/fill.js';
import type { IndexedInstance, Search } from '../../indexed-instance.js';
import { type PassRule, runPasses } from '../../moves/passes.js';
import { bestOf, type Candidate } from '../../score.js';

/** The wide overstep lets macros change sides, which they seldom can on finer levels. */
const QUICK_PASSES: PassRule = { offers: 'boundary', patience: 30, maxPasses: 4, overstep: 16 };

type Seeder = (instance: IndexedInstance, random: Random) => Partition;

const PORTFOLIO: readonly Seeder[] = [
  greedyGrowth,
  breadthFirstPartition,
  (instance, random) => fillBlocks(instance, random.permutation(instance.hypergraph.vertexCount)),
];

/** The best of several bisections of a small instance, made in different ways and refined by FM. */
export function bisectByPortfolio(instance: IndexedInstance, search: Search): Candidate {
  return bestOf(
    PORTFOLIO.map((seeder) =>
      runPasses(instance, seeder(instance, search.random), QUICK_PASSES, search),
    ),
  );
}

/** One random vertex against the rest. In restoring balance, FM grows its block by best gain. */
function greedyGrowth({ fixedBlock }: IndexedInstance, random: Random): Partition {
  const grown = random.int(2);
  const partition = fixedBlock.map((block) => (block === FREE ? 1 - grown : block));
  const seed = random.int(partition.length);
  if (fixedBlock[seed] === FREE) partition[seed] = grown;
  return partition;
}

/** Fills the blocks in the order of a breadth-first search from a random vertex. */
function breadthFirstPartition(instance: IndexedInstance, random: Random): Partition {
  const { vertexStart, incidentNet } = instance;
  const { vertexCount, netCount, netStart, pinVertex } = instance.hypergraph;
  const order = new Int32Array(vertexCount);
  const isQueued = new Uint8Array(vertexCount);
  const isFollowed = new Uint8Array(netCount);
  let root = random.int(vertexCount);
  for (let head = 0, tail = 0; tail < vertexCount; head++) {
    if (head === tail) {
      while (isQueued[root]) root = (root + 1) % vertexCount;
      isQueued[root] = 1;
      order[tail++] = root;
    }
    for (let slot = vertexStart[order[head]]; slot < vertexStart[order[head] + 1]; slot++) {
      const net = incidentNet[slot];
      if (isFollowed[net]) continue;
      isFollowed[net] = 1;
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        if (isQueued[pinVertex[pin]]) continue;
        isQueued[pinVertex[pin]] = 1;
        order[tail++] = pinVertex[pin];
      }
    }
  }
  return fillBlocks(instance, order);
}
