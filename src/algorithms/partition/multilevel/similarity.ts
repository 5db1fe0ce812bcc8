import { netConnectivity, type Partition } from '../../../domain/partition/instance.js';
import type { IndexedInstance } from '../indexed-instance.js';
import type { Candidate } from '../score.js';

/** Two cuts that differ by less than this will most likely be refined into the same one. */
const SAME_VALLEY = 0.35;

/** The cut nets in ascending order. They describe a partition whatever its blocks are called. */
export function cutNetsOf(instance: IndexedInstance, partition: Partition): number[] {
  const connectivity = netConnectivity(instance, partition);
  const cutNets: number[] = [];
  for (let net = 0; net < connectivity.length; net++) {
    if (connectivity[net] > 1) cutNets.push(net);
  }
  return cutNets;
}

/** From 0 for equal lists of cut nets to 1 for lists that share none. */
export function dissimilarity(a: readonly number[], b: readonly number[]): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const order = a[i] - b[j];
    if (order === 0) shared++;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return (a.length + b.length - 2 * shared) / Math.max(1, a.length + b.length);
}

/** The first `count` of ranked candidates, passing over those that resemble a better one. */
export function mostPromising(
  instance: IndexedInstance,
  ranked: readonly Candidate[],
  count: number,
): Candidate[] {
  if (count === 1) return [ranked[0]];
  const chosen: Candidate[] = [];
  const cuts: number[][] = [];
  for (const candidate of ranked) {
    const cut = cutNetsOf(instance, candidate.partition);
    if (cuts.some((other) => dissimilarity(cut, other) < SAME_VALLEY)) continue;
    cuts.push(cut);
    if (chosen.push(candidate) === count) break;
  }
  return chosen;
}
