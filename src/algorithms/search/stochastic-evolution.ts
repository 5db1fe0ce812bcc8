import type { Control } from '../control.js';
import { climb, settle, tolerance, typicalStep } from './moves.js';
import type { SearchSpace } from './space.js';
import { Watch } from './watch.js';

export interface StochasticEvolutionParameters {
  /** R: the iterations that the search gets at first, and again for each new best. */
  readonly reward: number;
  /** p0: the largest rise in cost that a move may make, in units of a typical move's step. */
  readonly threshold: number;
  /** What p grows by, in the same units, after an iteration that left the cost as it was. */
  readonly thresholdStep: number;
  /** Whether each iteration ends with a greedy sweep. */
  readonly intensify: boolean;
  /** The most iterations, however many rewards were earned. */
  readonly iterations: number;
}

export interface StochasticEvolutionStatistics {
  rounds: number;
  iterations: number;
  rewards: number;
}

/** The iterations that a search has left: R at first, R more for each new best, one less otherwise. */
export class Credit {
  left: number;

  constructor(private readonly reward: number) {
    this.left = reward;
  }

  get remains(): boolean {
    return this.left >= 0;
  }

  settle(foundBest: boolean): void {
    this.left += foundBest ? this.reward : -1;
  }
}

/**
 * Stochastic evolution (Saab and Rao, 1991) from the current solution. An iteration tries a move of
 * every element, in a fixed order, and keeps it if its gain exceeds a random number in [-p, 0].
 * A problem may bring its own `intensification`. Later rounds start at random.
 */
export function stochasticEvolution(
  space: SearchSpace,
  parameters: StochasticEvolutionParameters,
  control: Control,
  intensification?: () => void,
): StochasticEvolutionStatistics {
  const { reward, threshold, thresholdStep, intensify, iterations } = parameters;
  const { random } = control;
  const watch = new Watch(space, control, 'evolving');
  const order = random.permutation(space.size);
  const statistics = { rounds: 0, iterations: 0, rewards: 0 };

  function perturb(largestRise: number): void {
    for (let index = 0; index < order.length && !watch.stopped(); index++) {
      settle(space, space.propose(order[index]) <= largestRise * random.float());
    }
    if (!intensify) return;
    if (intensification) intensification();
    else climb(space, space.size, watch);
  }

  function round(): void {
    let unit = typicalStep(space, watch);
    let p = threshold;
    let least = space.cost();
    const credit = new Credit(reward);
    for (let done = 0; done < iterations && credit.remains && !watch.stopped(); done++) {
      watch.fraction = Math.max(
        watch.fraction,
        done / Math.min(iterations, done + credit.left + 1),
      );
      statistics.iterations++;
      const before = space.cost();
      perturb(p * unit);
      const cost = space.cost();
      p = Math.abs(cost - before) <= tolerance(cost) ? p + thresholdStep : threshold;
      const isBest = cost < least - tolerance(least);
      credit.settle(isBest);
      if (isBest) {
        // Steps shrink by orders of magnitude once the search gets inside a limit.
        unit = typicalStep(space, watch);
        least = cost;
        statistics.rewards++;
      }
    }
  }

  statistics.rounds = watch.repeat(round, () => space.randomise());
  return statistics;
}
