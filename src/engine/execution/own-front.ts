import { Front } from '../../algorithms/pareto/front.js';
import { RunObjective } from '../objective/run-objective.js';
import { redirected } from '../objective/terms.js';
import { checkedFront, type CheckedFront } from './front.js';
import { Helm } from './helm.js';
import { solve, type Attempt } from './solve.js';

/** Offers are thinned only beyond this many, since the goals that will judge them are not known yet. */
const MAX_OFFERS = 500;

/**
 * Calls an algorithm that makes a front itself, once. Its goals and limits may change as it is
 * steered, so its offers are collected under none, and judged under those in force at the end.
 */
export async function ownFront(attempt: Attempt, size: number): Promise<CheckedFront> {
  const { bench, spec, commands, link, monitor } = attempt;
  const { parts } = bench.objective;
  const steering = new Helm(spec.objective.terms, commands, {
    receive: () => {
      const command = link?.receive?.();
      if (command) monitor.steered();
      return command;
    },
    steered: (position, generation) => link?.steered?.(position, generation),
  });
  const open = {
    goals: steering.axes.map(() => -Infinity),
    limits: steering.axes.map(() => Infinity),
  };
  const offered = new Front<unknown>(open, MAX_OFFERS);
  const terms = parts.terms.map((term) => {
    const { weight, lowerBound, ceiling: goal } = term;
    return { ...redirected(term, { weight, lowerBound, goal }), limit: Infinity };
  });
  const objective = new RunObjective({ ...parts, terms, front: offered });
  const returned = await solve(attempt, { index: 0, count: 1, objective, steering });
  bench.aim(steering.terms);
  return checkedFront(attempt, size, offered, [returned]);
}
