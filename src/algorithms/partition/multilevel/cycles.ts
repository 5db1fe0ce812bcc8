import type { Partition } from '../../../domain/partition/instance.js';
import { fillBlocks } from '../balance/fill.js';
import { rebalance } from '../balance/rebalance.js';
import type { IndexedInstance, Search } from '../indexed-instance.js';
import { searchJob } from '../rounds.js';
import { type Candidate, evaluate } from '../score.js';
import { coarsen, coarsestSize } from './coarsening/coarsen.js';
import { findCommunities } from './coarsening/communities.js';
import { carryDown, type Level } from './coarsening/level.js';
import { singletons } from './coarsening/ratings.js';
import { bisectByPortfolio } from './initial/portfolio.js';
import { bisectRecursively } from './initial/recursive-bisection.js';
import type { MultilevelEffort } from './presets.js';
import { refine, refineByFlows, uncoarsen } from './refinement.js';

/** The attempts of a start part ways at a level with this many times the coarsest's vertices. */
const FORK_FACTOR = 16;

const bottomOf = (instance: IndexedInstance, levels: readonly Level[]): IndexedInstance =>
  levels.at(-1)?.coarse ?? instance;

/**
 * One trip down the levels and up again, from nothing or from parents.
 * @public Other threads load it by name.
 */
export const cycleJob = searchJob<{ instance: IndexedInstance; effort: MultilevelEffort }>(
  import.meta.url,
  'cycleJob',
  ({ instance, effort }, parents, search) => {
    const found =
      parents.length === 0
        ? freshCycle(instance, effort, search)
        : guidedCycle(instance, parents, effort, search);
    if (found.excess === 0) return found;
    rebalance(instance, found.partition, search);
    return refine(instance, found.partition, search);
  },
);

/** A partition from nothing: the large levels are built once, the small ones for each attempt. */
function freshCycle(
  instance: IndexedInstance,
  { attempts, flows }: MultilevelEffort,
  search: Search,
): Candidate {
  const communities = findCommunities(instance, search);
  const levels = coarsen(instance, [communities], FORK_FACTOR * coarsestSize(instance), search);
  const fork = bottomOf(instance, levels);
  const candidates: Candidate[] = [];
  do {
    candidates.push(attempt(fork, search));
  } while (candidates.length < attempts && !search.shouldStop());
  const winner = uncoarsen(levels, candidates, flows, search);
  // A small instance is its own fork, so no level above has brought in the flows.
  return flows && levels.length === 0 ? refineByFlows(instance, winner, search) : winner;
}

/**
 * Improves the first of `parents` on levels that keep the cuts of all of them: a V-cycle with one
 * parent, a recombination with two (Andre, Schlag and Schulz, 2018).
 */
function guidedCycle(
  instance: IndexedInstance,
  parents: readonly Partition[],
  { flows }: MultilevelEffort,
  search: Search,
): Candidate {
  const levels = coarsen(instance, parents, coarsestSize(instance), search);
  const partition = levels.reduce<Partition>(
    (fine, { image, coarse }) => carryDown(image, fine, coarse.hypergraph.vertexCount),
    parents[0].slice(),
  );
  return uncoarsen(levels, [refine(bottomOf(instance, levels), partition, search)], flows, search);
}

/** A quick multilevel partition, by FM alone and free to cross communities. */
function attempt(instance: IndexedInstance, search: Search): Candidate {
  const levels = coarsen(instance, [], coarsestSize(instance), search);
  return uncoarsen(levels, [initialPartition(bottomOf(instance, levels), search)], false, search);
}

function initialPartition(instance: IndexedInstance, search: Search): Candidate {
  if (search.shouldStop()) {
    // There is time only to fill the blocks in the order of the vertices.
    return evaluate(instance, fillBlocks(instance, singletons(instance.hypergraph.vertexCount)));
  }
  if (instance.parts === 2) return bisectByPortfolio(instance, search);
  const partition = bisectRecursively(instance, (twoWay) => attempt(twoWay, search).partition);
  return refine(instance, partition, search);
}
