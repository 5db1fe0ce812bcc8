import { Candidate } from '../candidate';
import { IntSet } from '../collections/int-set';
import { shouldStop } from '../host';
import { Instance } from '../instance';
import { filled, Ints, markMemory, release } from '../memory';
import { Loads } from '../moves/loads';
import { refine } from '../moves/passes';
import { improveByMinimumCut } from './flow-cutter';
import { BlockPair, RegionFinder } from './region';

const MAX_ROUNDS: i32 = 3;
/** A block is tried again only if one of its pairs lowered the whole cost by this share. */
const WORTHWHILE_GAIN: f64 = 0.002;
/** A net in more blocks than this does not make neighbours of them. */
const MAX_NET_BLOCKS: i32 = 8;
/** A round takes at most this many pairs for each block, those with the longest borders. */
const PAIRS_PER_BLOCK: i32 = 3;

/** Improves a scored candidate by a minimum cut, then FM, between each two adjacent blocks. */
export function refineByFlows(instance: Instance, candidate: Candidate): void {
  if (shouldStop()) return;
  const mark = markMemory();
  const loads = new Loads(instance, candidate.partition);
  const regions = new RegionFinder(instance, candidate.partition, loads);
  // The last round that each block takes part in.
  const lastRound = filled<i32>(instance.parts, 0);
  for (let round = 0; round < MAX_ROUNDS && lastRound.includes(round) && !shouldStop(); round++) {
    const pairs = adjacentPairs(instance, candidate.partition);
    for (let index = 0; index < pairs.length && !shouldStop(); index++) {
      const pair = pairs[index];
      if (max(lastRound[pair.low], lastRound[pair.high]) < round) continue;
      const gain = improvePair(regions, pair, instance.parts > 2);
      if (gain > WORTHWHILE_GAIN * candidate.cost)
        lastRound[pair.low] = lastRound[pair.high] = round + 1;
      candidate.cost -= gain;
    }
  }
  candidate.excess = loads.excess;
  release(mark);
}

/** Returns the fall in cost. */
function improvePair(regions: RegionFinder, pair: BlockPair, isNewToFm: bool): f64 {
  const mark = markMemory();
  const region = regions.around(pair);
  const before = region.bisection.cost;
  // Two blocks that cannot both be legal are left to the rebalancer.
  if (region.instance.limits.narrowestWindow >= 0) {
    if (improveByMinimumCut(region.instance, region.bisection) || isNewToFm) {
      refine(region.instance, region.bisection);
      regions.apply(region);
    }
  }
  const gain = before - region.bisection.cost;
  release(mark);
  return gain;
}

function adjacentPairs(instance: Instance, partition: Ints): BlockPair[] {
  const graph = instance.graph;
  const pairs = new Map<i32, BlockPair>();
  const touched = new IntSet(instance.parts);
  for (let net = 0; net < graph.netCount; net++) {
    if (!graph.isCut(net, partition)) continue;
    touched.clear();
    for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
      touched.add(partition[graph.pinVertex[pin]]);
    }
    if (touched.size > MAX_NET_BLOCKS) continue;
    for (let second = 1; second < touched.size; second++) {
      for (let first = 0; first < second; first++) {
        const low = min(touched.items[first], touched.items[second]);
        const high = max(touched.items[first], touched.items[second]);
        const key = low * instance.parts + high;
        if (!pairs.has(key)) pairs.set(key, new BlockPair(low, high));
        pairs.get(key).cutNets.push(net);
      }
    }
  }
  return pairs
    .values()
    .sort((a: BlockPair, b: BlockPair): i32 => b.cutNets.length - a.cutNets.length)
    .slice(0, PAIRS_PER_BLOCK * instance.parts);
}
