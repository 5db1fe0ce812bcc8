import type { Partition, PartitionInstance } from '../../domain/partition/instance.js';
import type { Control } from '../control.js';
import type { Job } from '../parallel/job.js';
import { withTaskPool } from '../parallel/task-pool.js';
import { Random } from '../random.js';
import { randomPartition } from './balance/fill.js';
import { rebalance } from './balance/rebalance.js';
import { BestSoFar } from './best-so-far.js';
import {
  type IndexedInstance,
  indexInstance,
  type Metric,
  threadsFor,
} from './indexed-instance.js';
import { type PassRule, runPasses } from './moves/passes.js';
import { bestOf, type Candidate } from './score.js';

export interface FmParameters {
  readonly metric: Metric;
  /** Independent runs, of which the best is kept. */
  readonly starts: number;
}

interface FmTask {
  readonly seed: number;
  readonly start?: Partition;
}

const FULL_PASSES: PassRule = { offers: 'all', patience: Infinity, maxPasses: Infinity };

/** Starts are run in batches of this many, which bounds the partitions held at once. */
const BATCH = 16;

/**
 * Flat Fiduccia-Mattheyses ("A linear-time heuristic for improving network partitions", 1982) from
 * random legal partitions. With `start`, every run begins there and breaks ties in its own way.
 */
export async function fm(
  instance: PartitionInstance,
  { metric, starts }: FmParameters,
  control: Control,
  start?: Partition,
): Promise<Partition> {
  const indexed = indexInstance(instance, metric);
  const progress = new BestSoFar(control, metric, starts);
  const planned = control.usesAllTime ? Infinity : Math.max(1, starts);
  const threads = threadsFor(indexed, control, Math.min(planned, BATCH));
  return withTaskPool(fmJob, indexed, threads, async (runTasks) => {
    let best: Candidate[] = [];
    for (let done = 0; done === 0 || (done < planned && !control.shouldStop()); done += BATCH) {
      const length = Math.min(BATCH, planned - done);
      const tasks = Array.from({ length }, () => ({ seed: control.random.bits(), start }));
      const results = await runTasks(
        tasks,
        (result) => result && progress.record('passes', result),
      );
      best = [bestOf([...best, ...results.filter((result) => result !== undefined)])];
    }
    return best[0].partition;
  });
}

/** One run. After a stop, a thread that has a result skips its other tasks. */
export const fmJob: Job<IndexedInstance, FmTask, Candidate | undefined> = {
  module: import.meta.url,
  name: 'fmJob',
  prepare(instance, shouldStop) {
    let hasResult = false;
    return ({ seed, start }) => {
      if (hasResult && shouldStop()) return undefined;
      hasResult = true;
      const search = { random: new Random(seed), shouldStop };
      const partition = start?.slice() ?? randomPartition(instance, search.random);
      if (start) rebalance(instance, partition, search);
      return runPasses(instance, partition, FULL_PASSES, search);
    };
  },
};
