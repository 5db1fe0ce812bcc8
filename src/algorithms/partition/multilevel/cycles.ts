import type { Partition } from '../../../domain/partition/instance.js';
import type { IndexedInstance, Search } from '../indexed-instance.js';
import { type Candidate, evaluate } from '../score.js';
import { coarsen, coarsestSize } from './coarsening/coarsen.js';
import { findCommunities } from './coarsening/communities.js';
import { carryDown, type Level } from './coarsening/level.js';
import { bisectByPortfolio, breadthFirstPartition } from './initial/portfolio.js';
import { bisectRecursively } from './initial/recursive-bisection.js';
import type { MultilevelEffort } from './presets.js';
import { refine, uncoarsen } from './refinement.js';

/** The attempts of a start part ways at a level with this many times the coarsest's vertices. */
const FORK_FACTOR = 16;

const bottomOf = (instance: IndexedInstance, levels: readonly Level[]): IndexedInstance =>
  levels.at(-1)?.coarse ?? instance;

/** A partition from nothing: the large levels are built once, the small ones for each attempt. */
export function freshCycle(
  instance: IndexedInstance,
  { attempts, flows }: MultilevelEffort,
  search: Search,
): Candidate {
  const levels = coarsen(
    instance,
    [findCommunities(instance, search)],
    FORK_FACTOR * coarsestSize(instance),
    search,
  );
  const fork = bottomOf(instance, levels);
  const candidates: Candidate[] = [];
  do {
    candidates.push(attempt(fork, [], search));
  } while (candidates.length < attempts && !search.shouldStop());
  return uncoarsen(levels, candidates, flows, search);
}

/**
 * Improves the first of `parents` on levels that keep the cuts of all of them: a V-cycle with one
 * parent, a recombination with two (Andre, Schlag and Schulz, 2018).
 */
export function guidedCycle(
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

function attempt(instance: IndexedInstance, communities: Int32Array[], search: Search): Candidate {
  const levels = coarsen(instance, communities, coarsestSize(instance), search);
  return uncoarsen(levels, [initialPartition(bottomOf(instance, levels), search)], false, search);
}

function initialPartition(instance: IndexedInstance, search: Search): Candidate {
  if (search.shouldStop())
    return evaluate(instance, breadthFirstPartition(instance, search.random));
  if (instance.parts === 2) return bisectByPortfolio(instance, search);
  const partition = bisectRecursively(instance, (twoWay) => attempt(twoWay, [], search).partition);
  return refine(instance, partition, search);
}
