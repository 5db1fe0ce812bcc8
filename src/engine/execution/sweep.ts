import { spreadDirections } from '../../algorithms/pareto/directions.js';
import { Front } from '../../algorithms/pareto/front.js';
import { hypervolume } from '../../algorithms/pareto/hypervolume.js';
import type { Term } from '../../algorithms/search/objective.js';
import type { Snapshot } from '../../algorithms/snapshot.js';
import { RunObjective } from '../objective/run-objective.js';
import { redirected } from '../objective/terms.js';
import { acceptFrom, solve, type Attempt } from './solve.js';

/** No direction ignores a term, or its ties would be broken at random. */
const MIN_WEIGHT = 1e-4;

export interface Sweep {
  /** The best compromise first, then the rest by their first term. */
  readonly solutions: readonly unknown[];
  readonly hypervolume: number;
}

/**
 * Makes a front with any algorithm. It runs once for each direction: along each term alone, which
 * finds the front's extent, and then along mixtures scaled to that extent. Every legal solution
 * that the algorithm offers on its way is a candidate, as well as those that it returns.
 */
export async function sweep(attempt: Attempt, size: number, directions: number): Promise<Sweep> {
  const { bench, spec, monitor } = attempt;
  const { parts } = bench.objective;
  const axes = parts.terms.filter((term) => term.weight > 0);
  const aspirations = {
    goals: axes.map((term) => term.statedGoal ?? -Infinity),
    limits: axes.map((term) => term.limit),
  };
  const offered = new Front<unknown>(aspirations, size);
  const toward = (weights: readonly number[], scale?: Front<unknown>): RunObjective => {
    const terms = parts.terms.map((term) => {
      const axis = axes.indexOf(term);
      if (axis < 0) return term;
      const seen = scale?.members.map(({ costs }) => costs[axis]) ?? [];
      return redirected(term, {
        weight: Math.max(MIN_WEIGHT, weights[axis]),
        ...extent(term, seen),
      });
    });
    return new RunObjective({ ...parts, terms, front: offered });
  };

  const snapshot = (): Snapshot => ({ front: offered.members.map(({ costs }) => costs) });
  const returned: unknown[] = [];
  const all = spreadDirections(axes.length, Math.max(directions, axes.length));
  for (const [index, weights] of all.entries()) {
    if (index > 0 && monitor.shouldStop()) break;
    const objective = toward(weights, index < axes.length ? undefined : offered);
    const solution = await solve(attempt, { index, count: all.length, objective, snapshot });
    returned.push(solution);
    if (bench.report(solution).legal) objective.offer(objective.values(solution), () => solution);
  }

  // What an algorithm said of its offers is not trusted: the front is built anew from checked ones.
  const front = new Front<unknown>(aspirations, size);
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
  const compromise = toward(userWeights, front);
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
