import type { GateMatrix, GateOrder } from '../../domain/gate-matrix/matrix.js';
import { Watch } from '../search/watch.js';
import { orderSpace, type OrderRun } from './order-space.js';
import { TwoPhaseStep, type StepParameters } from './two-phase-step.js';

export interface EvolutionParameters extends StepParameters {
  readonly iterations: number;
  /** Iterations without a new best that end the search. */
  readonly patience: number;
}

/** Walks by two-phase steps, accepting every one, and keeps the best order under the objective. */
export function evolve(
  matrix: GateMatrix,
  parameters: EvolutionParameters,
  run: OrderRun,
): GateOrder {
  const { iterations, patience, isGuided } = parameters;
  const space = orderSpace(matrix, run);
  const step = new TwoPhaseStep(matrix, parameters);
  const watch = new Watch(space, run, isGuided ? 'evolving' : 'sampling');
  watch.repeat(() => {
    for (let done = 0, idle = 0; done < iterations && idle < patience && !watch.stopped(); done++) {
      const [order, best] = [space.current().slice(), space.bestCost()];
      step.take(order, run.random);
      space.load(order);
      idle = space.bestCost() < best ? 0 : idle + 1;
      watch.fraction = done / iterations;
    }
  });
  return space.best();
}
