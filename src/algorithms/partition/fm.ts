import type { Partition, PartitionInstance } from '../../domain/partition/instance.js';
import type { Control } from '../control.js';
import { randomPartition } from './balance/fill.js';
import { rebalance } from './balance/rebalance.js';
import { type CostedInstance, type Metric, type Search, withMetric } from './instance.js';
import { Kernels } from './kernels/kernels.js';
import { inRounds, type Parents, roundSizes, searchJob } from './rounds.js';
import { bestOf, type Candidate, withCost } from './score.js';

export interface FmParameters {
  readonly metric: Metric;
  /** Independent runs, of which the best is kept. */
  readonly starts: number;
}

/** Starts are run this many at a time, which bounds the partitions held at once. */
const ROUND_SIZE = 16;

/**
 * Flat Fiduccia-Mattheyses ("A linear-time heuristic for improving network partitions", 1982) from
 * random legal partitions. With `start`, every run begins there and breaks ties in its own way.
 */
export async function fm(
  original: PartitionInstance,
  { metric, starts }: FmParameters,
  control: Control,
  start?: Partition,
): Promise<Partition> {
  const instance = withMetric(original, metric);
  const firstRound = Math.min(starts, ROUND_SIZE);
  const plan = { searches: starts, largestRound: control.usesAllTime ? ROUND_SIZE : firstRound };
  let best: Candidate[] = [];
  await inRounds(fmJob, { instance }, plan, control, async (runRound) => {
    const run = async (length: number): Promise<void> => {
      const found = await runRound(
        'passes',
        Array.from({ length }, () => (start ? [start] : [])),
      );
      best = [bestOf([...best, ...found])];
    };
    await run(firstRound);
    for (const size of roundSizes(starts - firstRound, ROUND_SIZE, control)) await run(size);
  });
  return best[0].partition;
}

/** One run of passes, from a parent or else from a random partition. */
export function flatSearch(
  { instance }: { readonly instance: CostedInstance },
  parents: Parents,
  search: Search,
): Candidate {
  const partition = parents.at(0)?.slice() ?? randomPartition(instance, search.random);
  if (parents.length > 0) rebalance(instance, partition, search);
  return withCost(instance, partition, new Kernels(instance, search).fullPasses(partition));
}

/** @public Other threads load it by name. */
export const fmJob = searchJob(import.meta.url, 'fmJob', flatSearch);
