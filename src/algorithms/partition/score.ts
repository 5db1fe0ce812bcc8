import { netConnectivity, type Partition } from '../../domain/partition/instance.js';
import { BlockLoads } from './balance/block-loads.js';
import type { CostedInstance, Metric } from './instance.js';

/** How good a partition is. The fields count in this order, and less is better. */
export interface Score {
  /** The weight by which blocks lie outside their limits; 0 when legal. */
  readonly excess: number;
  readonly cost: number;
}

export interface Candidate extends Score {
  readonly partition: Partition;
}

export function compareScores(a: Score, b: Score): number {
  return a.excess - b.excess || a.cost - b.cost;
}

/** The best candidate; of equals, the first. */
export function bestOf(candidates: readonly Candidate[]): Candidate {
  return candidates.reduce((best, next) => (compareScores(next, best) < 0 ? next : best));
}

/** How many times its weight a net costs when it touches so many blocks. */
export function netCharge(metric: Metric, blocks: number): number {
  if (blocks < 2) return 0;
  return metric === 'cut' ? 1 : blocks - 1;
}

export function evaluate(instance: CostedInstance, partition: Partition): Candidate {
  const { netCount, netWeight } = instance.hypergraph;
  const connectivity = netConnectivity(instance, partition);
  let cost = 0;
  for (let net = 0; net < netCount; net++) {
    cost += netWeight[net] * netCharge(instance.metric, connectivity[net]);
  }
  return withCost(instance, partition, cost);
}

/** Scores a partition whose cost is known. */
export function withCost(instance: CostedInstance, partition: Partition, cost: number): Candidate {
  return { partition, excess: new BlockLoads(instance, partition).excess, cost };
}
