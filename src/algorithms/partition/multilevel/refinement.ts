import type { Partition } from '../../../domain/partition/instance.js';
import { BlockLoads } from '../balance/block-loads.js';
import { shedExcess } from '../balance/rebalance.js';
import type { IndexedInstance, Search } from '../indexed-instance.js';
import { type PassRule, runPasses } from '../moves/passes.js';
import { type Candidate, compareScores } from '../score.js';
import { type Level, project } from './coarsening/level.js';
import { refinePairs } from './flow/pairwise.js';
import { mostPromising } from './similarity.js';

/** A pass over n vertices ends after this many fruitless moves, plus the square root of n. */
const MIN_PATIENCE = 50;
const MAX_PASSES = 6;
const OVERSTEP = 2;
/** Each level up keeps this share of the candidates. */
const SURVIVING_SHARE = 0.5;

function passRuleFor({ hypergraph }: IndexedInstance): PassRule {
  const patience = MIN_PATIENCE + Math.ceil(Math.sqrt(hypergraph.vertexCount));
  return { offers: 'boundary', patience, maxPasses: MAX_PASSES, overstep: OVERSTEP };
}

/** Improves a partition of one level in place by FM. */
export function refine(instance: IndexedInstance, partition: Partition, search: Search): Candidate {
  // Two-way FM restores balance by itself.
  if (instance.parts > 2 && new BlockLoads(instance, partition).excess > 0) {
    shedExcess(instance, partition, search);
  }
  return runPasses(instance, partition, passRuleFor(instance), search);
}

/** Improves a candidate in place by minimum cuts. */
export function refineByFlows(
  instance: IndexedInstance,
  candidate: Candidate,
  search: Search,
): Candidate {
  return refinePairs(instance, candidate, passRuleFor(instance), search);
}

/**
 * Carries candidates from the coarsest level to the finest, refining them on each and dropping the
 * worse ones on the way, and returns the winner. After a stop it only projects.
 */
export function uncoarsen(
  levels: readonly Level[],
  candidates: readonly Candidate[],
  flows: boolean,
  search: Search,
): Candidate {
  let field = candidates.toSorted(compareScores);
  for (const level of levels.toReversed()) {
    const { fine } = level;
    const survivors = search.shouldStop() ? 1 : Math.ceil(SURVIVING_SHARE * field.length);
    field = mostPromising(level.coarse, field, survivors)
      .map((coarse) => {
        const partition = project(level, coarse.partition);
        if (search.shouldStop()) {
          return { partition, excess: new BlockLoads(fine, partition).excess, cost: coarse.cost };
        }
        const refined = refine(fine, partition, search);
        return flows ? refineByFlows(fine, refined, search) : refined;
      })
      .sort(compareScores);
  }
  return field[0];
}
