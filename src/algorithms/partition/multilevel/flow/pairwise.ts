import type { Partition } from '../../../../domain/partition/instance.js';
import { BlockLoads } from '../../balance/block-loads.js';
import type { IndexedInstance, Search } from '../../indexed-instance.js';
import { type PassRule, runPasses } from '../../moves/passes.js';
import { type Candidate, compareScores, evaluate } from '../../score.js';
import { SparseSums } from '../../sparse-sums.js';
import { balancedMinimumCut } from './flow-cutter.js';
import { type BlockPair, type Region, RegionFinder } from './region.js';

const MAX_ROUNDS = 3;
/** A pair is tried again only if it lowered the whole cost by this share. */
const WORTHWHILE_GAIN = 0.002;
/** A net in more blocks than this does not make neighbours of them. */
const MAX_NET_BLOCKS = 8;
/** A round takes at most this many pairs for each block, those with the longest borders. */
const PAIRS_PER_BLOCK = 3;

/** Improves a candidate in place by a minimum cut, then FM, between each two adjacent blocks. */
export function refinePairs(
  instance: IndexedInstance,
  candidate: Candidate,
  passes: PassRule,
  search: Search,
): Candidate {
  const { partition } = candidate;
  const loads = new BlockLoads(instance, partition);
  const regions = new RegionFinder(instance, partition, loads);
  let { cost } = candidate;
  let active = new Set(instance.targetWeight.keys());
  for (let round = 0; round < MAX_ROUNDS && active.size > 0 && !search.shouldStop(); round++) {
    const improved = new Set<number>();
    for (const pair of adjacentPairs(instance, partition)) {
      if (search.shouldStop()) break;
      if (!pair.blocks.some((block) => active.has(block))) continue;
      const region = regions.around(pair, search.random);
      const before = evaluate(region.instance, region.partition);
      const after = improve(region, before, instance.parts > 2, passes, search);
      if (compareScores(after, before) >= 0) continue;
      for (let vertex = 0; vertex < after.partition.length; vertex++) {
        const side = after.partition[vertex];
        if (side !== region.partition[vertex])
          loads.move(region.original[vertex], pair.blocks[side]);
      }
      const gain = before.cost - after.cost;
      if (gain > WORTHWHILE_GAIN * cost) for (const block of pair.blocks) improved.add(block);
      cost -= gain;
    }
    active = improved;
  }
  return { partition, excess: loads.excess, cost };
}

function improve(
  region: Region,
  before: Candidate,
  isNewToFm: boolean,
  passes: PassRule,
  search: Search,
): Candidate {
  const { minWeight, maxWeight } = region.instance;
  // Two blocks that cannot both be legal are left to the rebalancer.
  if (minWeight[0] > maxWeight[0]) return before;
  const cut = balancedMinimumCut(region, before.cost, search);
  if (!cut && !isNewToFm) return before;
  return runPasses(region.instance, cut?.partition ?? before.partition.slice(), passes, search);
}

function adjacentPairs({ parts, hypergraph }: IndexedInstance, partition: Partition): BlockPair[] {
  const { netCount, netStart, pinVertex } = hypergraph;
  const pairs = new Map<number, BlockPair>();
  const touched = new SparseSums(parts);
  for (let net = 0; net < netCount; net++) {
    touched.clear();
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      touched.add(partition[pinVertex[pin]], 0);
    }
    if (touched.size > MAX_NET_BLOCKS) continue;
    for (let second = 1; second < touched.size; second++) {
      for (let first = 0; first < second; first++) {
        const low = Math.min(touched.keys[first], touched.keys[second]);
        const high = Math.max(touched.keys[first], touched.keys[second]);
        const pair = pairs.get(low * parts + high);
        if (pair) pair.cutNets.push(net);
        else pairs.set(low * parts + high, { blocks: [low, high], cutNets: [net] });
      }
    }
  }
  const longestFirst = [...pairs.values()].sort((a, b) => b.cutNets.length - a.cutNets.length);
  return longestFirst.slice(0, PAIRS_PER_BLOCK * parts);
}
