import { fillBlocks } from '../balance/fill.js';
import { rebalance } from '../balance/rebalance.js';
import type { CostedInstance, Search } from '../instance.js';
import { Kernels } from '../kernels/kernels.js';
import { type Parents, searchJob } from '../rounds.js';
import { type Candidate, evaluate, withCost } from '../score.js';
import type { MultilevelEffort } from './presets.js';

interface CycleInput {
  readonly instance: CostedInstance;
  readonly effort: MultilevelEffort;
}

/** One trip down the levels and up again: from nothing, from one parent or from two. */
export function cycle(
  { instance, effort }: CycleInput,
  parents: Parents,
  search: Search,
): Candidate {
  const kernels = new Kernels(instance, search);
  const partition = parents.at(0)?.slice() ?? new Int32Array(instance.hypergraph.vertexCount);
  const cost =
    parents.length === 0
      ? kernels.start(partition, effort.attempts, effort.flows)
      : kernels.recombine(partition, parents[parents.length - 1], effort.flows);
  const found = withCost(instance, partition, cost);
  if (found.excess === 0 && cost < Infinity) return found;
  // After an early stop there is time only to fill the blocks in the order of the vertices.
  if (cost === Infinity)
    partition.set(
      fillBlocks(
        instance,
        partition.map((_, vertex) => vertex),
      ),
    );
  rebalance(instance, partition, search);
  if (search.shouldStop()) return evaluate(instance, partition);
  return withCost(instance, partition, kernels.polish(partition, effort.flows));
}

/** @public Other threads load it by name. */
export const cycleJob = searchJob(import.meta.url, 'cycleJob', cycle);
