import { Candidate, rank } from './candidate';
import { Hierarchy } from './coarsening/hierarchy';
import { IntSet } from './collections/int-set';
import { shouldStop } from './host';
import { Hypergraph } from './hypergraph';
import { refine } from './moves/passes';

/** Each level up keeps this share of the candidates. */
const SURVIVING_SHARE: f64 = 0.5;
/** Two cuts that share more than this part of their nets will most likely be refined into one. */
const SAME_VALLEY: f64 = 0.65;

/**
 * Carries candidates from the coarsest level to the finest, refining them by FM on each and dropping
 * the worse ones on the way, and returns the winner. After a stop it only projects.
 */
export function race(hierarchy: Hierarchy, field: Candidate[]): Candidate {
  for (let depth = hierarchy.levels.length - 1; depth >= 0; depth--) {
    const level = hierarchy.levels[depth];
    const survivors = shouldStop() ? 1 : i32(ceil(SURVIVING_SHARE * field.length));
    field = mostPromising(level.coarse.graph, rank(field), survivors);
    for (let index = 0; index < field.length; index++) {
      const candidate = new Candidate(level.project(field[index].partition));
      candidate.cost = field[index].cost;
      field[index] = candidate;
      if (!shouldStop()) refine(level.fine, candidate);
    }
  }
  return rank(field)[0];
}

/** The first `count` of ranked candidates, passing over those that resemble a better one. */
function mostPromising(graph: Hypergraph, ranked: Candidate[], count: i32): Candidate[] {
  if (count === 1) return [ranked[0]];
  const chosen: Candidate[] = [];
  const cuts: IntSet[] = [];
  for (let index = 0; index < ranked.length && chosen.length < count; index++) {
    const cut = new IntSet(graph.netCount);
    for (let net = 0; net < graph.netCount; net++) {
      if (graph.isCut(net, ranked[index].partition)) cut.add(net);
    }
    let isNew = true;
    for (let other = 0; other < cuts.length && isNew; other++) isNew = !areAlike(cut, cuts[other]);
    if (!isNew) continue;
    cuts.push(cut);
    chosen.push(ranked[index]);
  }
  return chosen;
}

function areAlike(a: IntSet, b: IntSet): bool {
  let shared = 0;
  for (let index = 0; index < a.size; index++) shared += i32(b.has(a.items[index]));
  return 2 * shared >= SAME_VALLEY * (a.size + b.size);
}
