import type { Partition } from '../../../domain/partition/instance.js';
import type { Job } from '../../parallel/job.js';
import { Random } from '../../random.js';
import { rebalance } from '../balance/rebalance.js';
import type { IndexedInstance } from '../indexed-instance.js';
import type { Candidate } from '../score.js';
import { freshCycle, guidedCycle } from './cycles.js';
import type { MultilevelEffort } from './presets.js';
import { refine } from './refinement.js';

interface CycleInput {
  readonly instance: IndexedInstance;
  readonly effort: MultilevelEffort;
}

/** With no parent a fresh start, with one a V-cycle, with more a recombination. */
export interface CycleTask {
  readonly seed: number;
  readonly parents: readonly Partition[];
}

/** One trip through the levels. After a stop, a thread that has a result skips its other tasks. */
export const cycleJob: Job<CycleInput, CycleTask, Candidate | undefined> = {
  module: import.meta.url,
  name: 'cycleJob',
  prepare({ instance, effort }, shouldStop) {
    let hasResult = false;
    return ({ seed, parents }) => {
      if (hasResult && shouldStop()) return undefined;
      hasResult = true;
      const search = { random: new Random(seed), shouldStop };
      const result =
        parents.length === 0
          ? freshCycle(instance, effort, search)
          : guidedCycle(instance, parents, effort, search);
      if (result.excess === 0) return result;
      rebalance(instance, result.partition, search);
      return refine(instance, result.partition, search);
    };
  },
};
