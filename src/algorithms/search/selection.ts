import type { Random } from '../random.js';

/** One solution in a population. */
export interface Member<Solution = unknown> {
  readonly solution: Solution;
  readonly cost: number;
  readonly violation: number;
}

export const PARENT_SELECTIONS = ['roulette', 'rank', 'tournament', 'random'] as const;
export const SURVIVOR_SELECTIONS = [
  'elitist-random',
  'elitist-roulette',
  'elitist',
  'mixing',
] as const;

export type ParentSelection = (typeof PARENT_SELECTIONS)[number];
export type SurvivorSelection = (typeof SURVIVOR_SELECTIONS)[number];

/** Orders members best first. */
export function byFitness(a: Member, b: Member): number {
  return a.violation - b.violation || a.cost - b.cost;
}

/**
 * Draws an index with a chance of 1 / (1 + excess / median excess), where a member's excess is its
 * cost above the best. Unlike a chance in proportion to fitness, this does not depend on the sign
 * or scale of the costs, and one penalised member does not make all the others look alike.
 */
function roulette(ranked: readonly Member[], random: Random): number {
  const best = ranked[0];
  const medianExcess = ranked[ranked.length >> 1].cost - best.cost;
  while (true) {
    const index = random.int(ranked.length);
    const excess = ranked[index].cost - best.cost;
    if (ranked[index].violation > best.violation) continue;
    if (excess <= 0 || random.float() * (medianExcess + excess) < medianExcess) return index;
  }
}

/** The index of a parent in a population that is ranked best first. */
export function selectParent(
  ranked: readonly Member[],
  scheme: ParentSelection,
  random: Random,
): number {
  const size = ranked.length;
  switch (scheme) {
    case 'roulette':
      return roulette(ranked, random);
    case 'rank':
      // Index i has a chance in proportion to size - i, so the worst member keeps one too.
      return Math.min(random.int(size), random.int(size + 1));
    case 'tournament':
      return Math.min(random.int(size), random.int(size), random.int(size));
    case 'random':
      return random.int(size);
  }
}

/**
 * The `count` members that live on, best first. `elitist` keeps the best. The others keep the best
 * for half of the places and draw the rest, each member at most once.
 */
export function selectSurvivors<Solution>(
  pool: readonly Member<Solution>[],
  count: number,
  scheme: Exclude<SurvivorSelection, 'mixing'>,
  random: Random,
): Member<Solution>[] {
  const rest = pool.toSorted(byFitness);
  const survivors = rest.splice(0, scheme === 'elitist' ? count : Math.ceil(count / 2));
  while (survivors.length < count && rest.length > 0) {
    const drawn = selectParent(rest, scheme === 'elitist-random' ? 'random' : 'roulette', random);
    survivors.push(...rest.splice(drawn, 1));
  }
  return survivors.sort(byFitness);
}

/**
 * Who lives on of children and parents, best first. `mixing` (Glasmacher, Hess and Zimmermann) gives
 * each of the two half of the places, a quarter to its best and a quarter at random.
 */
export function nextGeneration<Solution>(
  children: readonly Member<Solution>[],
  parents: readonly Member<Solution>[],
  count: number,
  scheme: SurvivorSelection,
  random: Random,
): Member<Solution>[] {
  if (scheme !== 'mixing') return selectSurvivors([...children, ...parents], count, scheme, random);
  const young = selectSurvivors(children, count >> 1, 'elitist-random', random);
  const old = selectSurvivors(parents, count - young.length, 'elitist-random', random);
  return [...young, ...old].sort(byFitness);
}
