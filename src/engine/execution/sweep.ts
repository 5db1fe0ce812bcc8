import { spreadDirections } from '../../algorithms/pareto/directions.js';
import type { Snapshot } from '../../algorithms/snapshot.js';
import { axesOf, checkedFront, emptyFront, toward, type CheckedFront } from './front.js';
import { solve, type Attempt } from './solve.js';

/**
 * Makes a front with any algorithm. It runs once for each direction: along each term alone, which
 * finds the front's extent, and then along mixtures scaled to that extent. Every legal solution
 * that the algorithm offers on its way is a candidate, as well as those that it returns.
 */
export async function sweep(
  attempt: Attempt,
  size: number,
  directions: number,
): Promise<CheckedFront> {
  const { bench, monitor } = attempt;
  const axes = axesOf(bench.objective);
  const offered = emptyFront(bench.objective, size);
  const snapshot = (): Snapshot => ({ front: offered.members.map(({ costs }) => costs) });
  const returned: unknown[] = [];
  const all = spreadDirections(axes.length, Math.max(directions, axes.length));
  for (const [index, weights] of all.entries()) {
    if (index > 0 && monitor.shouldStop()) break;
    const objective = toward(
      bench.objective,
      weights,
      index < axes.length ? undefined : offered,
      offered,
    );
    const solution = await solve(attempt, { index, count: all.length, objective, snapshot });
    returned.push(solution);
    if (bench.report(solution).legal) objective.offer(objective.values(solution), () => solution);
  }
  return checkedFront(attempt, size, offered, returned);
}
