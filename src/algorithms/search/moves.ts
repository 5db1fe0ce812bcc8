import type { SearchSpace } from './space.js';
import type { Watch } from './watch.js';

/** A delta below this share of the cost is rounding error. */
const ROUNDING = 1e-12;
const STEP_SAMPLES = 200;
/**
 * A step is a penalty if it is this many times both the small steps and the whole cost. The second
 * test tells it from the steps of a leading term where the small ones only break ties.
 */
const PENALTY_RATIO = 20;
const SMALL_STEP_QUANTILE = 0.1;

/** The largest change of `cost` that counts as no change. */
export function tolerance(cost: number): number {
  return ROUNDING * Math.abs(cost);
}

/** Commits the move on trial if `keep` holds, and else undoes it. Returns `keep`. */
export function settle(space: SearchSpace, keep: boolean): boolean {
  if (keep) space.commit();
  else space.undo();
  return keep;
}

/** Makes one random move, whatever it costs. */
export function mutate(space: SearchSpace, element?: number): void {
  settle(space, space.propose(element) < Infinity);
}

/**
 * The mean size of the cost changes that moves from the current solution make, without penalty
 * steps: the unit in which temperatures and thresholds suit any cost. 0 if no move changes it.
 */
export function typicalStep(space: SearchSpace, watch: Watch): number {
  const steps: number[] = [];
  const noise = tolerance(space.cost());
  for (let sample = 0; sample < STEP_SAMPLES && !watch.stopped(); sample++) {
    const step = Math.abs(space.propose());
    space.undo();
    if (step > noise && step < Infinity) steps.push(step);
  }
  if (steps.length === 0) return 0;
  steps.sort((a, b) => a - b);
  const small = steps[Math.floor(SMALL_STEP_QUANTILE * steps.length)];
  const largest = PENALTY_RATIO * Math.max(small, Math.abs(space.cost()));
  const ordinary = steps.filter((step) => step <= largest);
  return ordinary.reduce((sum, step) => sum + step, 0) / ordinary.length;
}

/** Tries `moves` random moves and keeps those that do no harm. Says whether that helped. */
export function climb(space: SearchSpace, moves: number, watch: Watch): boolean {
  const cost = space.cost();
  const violation = space.violation();
  for (let move = 0; move < moves && !watch.stopped(); move++) settle(space, space.propose() <= 0);
  return space.violation() < violation || space.cost() < cost - tolerance(cost);
}

/** Climbs until `patience` moves in a row have brought nothing. */
export function quench(space: SearchSpace, patience: number, watch: Watch): void {
  while (climb(space, patience, watch));
}
