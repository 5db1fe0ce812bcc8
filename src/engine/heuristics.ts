import { allProblems } from '../problems/index.js';
import type { Algorithm } from '../sdk/algorithm.js';
import type { Heuristic } from '../sdk/heuristic.js';

/** A heuristic as an algorithm of each problem that offers a search space. */
export function algorithmsOf(heuristic: Heuristic): Algorithm[] {
  return allProblems().flatMap((problem): Algorithm[] => {
    const spaceOf = problem.space?.bind(problem);
    if (!spaceOf) return [];
    const solve: Algorithm['solve'] = async (instance, run) => {
      const space = await spaceOf(instance, run);
      await heuristic.search(space, run);
      return space.best();
    };
    return [{ ...heuristic, problem: problem.id, solve }];
  });
}
