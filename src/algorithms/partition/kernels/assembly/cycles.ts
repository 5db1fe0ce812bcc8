import { Candidate } from './candidate';
import { findCommunities } from './coarsening/communities';
import { coarsestSize, Hierarchy } from './coarsening/hierarchy';
import { shouldStop } from './host';
import { bisectByPortfolio } from './initial/portfolio';
import { bisectRecursively } from './initial/recursive-bisection';
import { Instance } from './instance';
import { copyOf, filled, Ints, markMemory, release } from './memory';
import { refine } from './moves/passes';
import { race } from './race';

/** The attempts of a start part ways at a level with this many times the coarsest's vertices. */
const FORK_FACTOR: i32 = 16;
/** In a large instance they do so earlier, when it has shrunk by this factor, up to a size. */
const SHARED_SHRINK: i32 = 12;
const MAX_EARLY_FORK: i32 = 20_000;
/** The first clusters are too small to hide a cut, and communities are cheaper to find on them. */
const LEVELS_BEFORE_COMMUNITIES: i32 = 1;

/**
 * A partition from nothing: the large levels are built once, the small ones for each attempt.
 * There is none if a stop comes before the first attempt ends.
 */
export function freshCycle(instance: Instance, attempts: i32): Candidate | null {
  const earlyFork = min(instance.vertexCount / SHARED_SHRINK, MAX_EARLY_FORK);
  const forkSize = max(FORK_FACTOR * coarsestSize(instance), earlyFork);
  const hierarchy = new Hierarchy(instance);
  hierarchy.coarsen(forkSize, LEVELS_BEFORE_COMMUNITIES);
  hierarchy.respect(findCommunities(hierarchy.coarsest));
  hierarchy.coarsen(forkSize);
  const field: Candidate[] = [];
  while (field.length < attempts) {
    const candidate = attempt(hierarchy.coarsest);
    if (shouldStop()) break;
    field.push(candidate);
  }
  return field.length > 0 ? race(hierarchy, field) : null;
}

/**
 * Improves `first` on levels that keep its cut and that of `second`: a recombination (Andre, Schlag
 * and Schulz, 2018), or a V-cycle if they are the same.
 */
export function guidedCycle(instance: Instance, first: Ints, second: Ints): Candidate {
  const hierarchy = new Hierarchy(instance);
  hierarchy.respect(first);
  hierarchy.respect(second);
  hierarchy.coarsen(coarsestSize(instance));
  const candidate = new Candidate(hierarchy.carryDown(copyOf<i32>(first)));
  refine(hierarchy.coarsest, candidate);
  return race(hierarchy, [candidate]);
}

/** A quick multilevel partition, free to cross communities. Void after a stop. */
function attempt(instance: Instance): Candidate {
  const result = new Candidate(filled<i32>(instance.vertexCount, 0));
  const mark = markMemory();
  const hierarchy = new Hierarchy(instance);
  hierarchy.coarsen(coarsestSize(instance));
  if (!shouldStop()) result.adopt(race(hierarchy, [initialPartition(hierarchy.coarsest)]));
  release(mark);
  return result;
}

function initialPartition(instance: Instance): Candidate {
  if (instance.parts === 2) return bisectByPortfolio(instance);
  const candidate = new Candidate(bisectRecursively(instance, attempt));
  refine(instance, candidate);
  return candidate;
}
