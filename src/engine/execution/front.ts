import { Front } from '../../algorithms/pareto/front.js';
import { hypervolume } from '../../algorithms/pareto/hypervolume.js';
import type { Term } from '../../algorithms/search/objective.js';
import { RunObjective } from '../objective/run-objective.js';
import { redirected } from '../objective/terms.js';
import { acceptFrom, type Attempt } from './solve.js';

/** No direction ignores a term, or its ties would be broken at random. */
const MIN_WEIGHT = 1e-4;

export interface CheckedFront {
  /** The best compromise first, then the rest by their first term. */
  readonly solutions: readonly unknown[];
  readonly hypervolume: number;
}

export const axesOf = ({ terms }: RunObjective): Term[] => terms.filter((term) => term.weight > 0);

/** A front under the objective's goals and limits. */
export function emptyFront(objective: RunObjective, size: number): Front<unknown> {
  const axes = axesOf(objective);
  const goals = axes.map((term) => term.statedGoal ?? -Infinity);
  return new Front({ goals, limits: axes.map((term) => term.limit) }, size);
}

/** The objective along one direction, scaled to the extent of `scale`, with offers going to `front`. */
export function toward(
  objective: RunObjective,
  weights: readonly number[],
  scale?: Front<unknown>,
  front?: Front<unknown>,
): RunObjective {
  const axes = axesOf(objective);
  const terms = objective.terms.map((term) => {
    const axis = axes.indexOf(term);
    if (axis < 0) return term;
    const seen = scale?.members.map(({ costs }) => costs[axis]) ?? [];
    return redirected(term, { weight: Math.max(MIN_WEIGHT, weights[axis]), ...extent(term, seen) });
  });
  return new RunObjective({ ...objective.parts, terms, front });
}

/** What an algorithm said of its offers is not trusted: the front is built anew from checked ones. */
export function checkedFront(
  { bench, spec, monitor }: Attempt,
  size: number,
  offered: Front<unknown>,
  returned: readonly unknown[],
): CheckedFront {
  const axes = axesOf(bench.objective);
  const front = emptyFront(bench.objective, size);
  for (const candidate of [...offered.members.map(({ item }) => item), ...returned]) {
    monitor.report({ phase: 'checking' });
    const solution = acceptFrom(bench, spec.algorithm, candidate);
    const { legal, terms } = bench.report(solution);
    const costs = terms.filter(({ weight }) => weight > 0).map(({ value }) => value);
    if (legal) front.offer(Float64Array.from(costs), () => solution);
  }

  const members = front.members.toSorted((a, b) => a.costs[0] - b.costs[0]);
  const candidates = members.length > 0 ? members.map(({ item }) => item) : returned;
  const userWeights = axes.map((term) => term.weight);
  const compromise = toward(bench.objective, userWeights, front);
  const costs = candidates.map((solution) => compromise.cost(solution));
  const best = candidates[costs.indexOf(Math.min(...costs))];
  const points = members.map(({ costs }) => axes.map((term, axis) => unitScale(term, costs[axis])));
  return {
    solutions: [best, ...members.map(({ item }) => item).filter((item) => item !== best)],
    hypervolume: hypervolume(points, new Array<number>(axes.length).fill(1)),
  };
}

/** The span of a term's values on the front so far, or its natural span while the front has none. */
function extent(term: Term, seen: readonly number[]): { lowerBound: number; goal: number } {
  const [lowerBound, goal] = [Math.min(...seen), Math.max(...seen)];
  return goal > lowerBound
    ? { lowerBound, goal }
    : { lowerBound: term.lowerBound, goal: term.ceiling };
}

/** 0 at the lower bound and 1 at the limit or default goal, so that runs can be compared. */
function unitScale({ lowerBound, limit, ceiling }: Term, value: number): number {
  const reference = limit > lowerBound && limit < Infinity ? limit : ceiling;
  return (value - lowerBound) / (reference - lowerBound);
}
