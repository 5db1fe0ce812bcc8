import type { Control } from '../control.js';
import { mutate } from './moves.js';
import type { SearchSpace } from './space.js';
import { Watch } from './watch.js';

export const RANDOM_STRATEGIES = ['walk', 'sample'] as const;

export interface RandomSearchParameters {
  readonly steps: number;
  /** A step is one random move for `walk`, and a whole new solution for `sample`. */
  readonly strategy: (typeof RANDOM_STRATEGIES)[number];
}

export interface RandomSearchStatistics {
  rounds: number;
  steps: number;
}

/** The baseline: visits solutions with no regard to cost, while the space keeps the best. */
export function randomSearch(
  space: SearchSpace,
  { steps, strategy }: RandomSearchParameters,
  control: Control,
): RandomSearchStatistics {
  const watch = new Watch(space, control, 'sampling');
  const statistics = { rounds: 0, steps: 0 };
  statistics.rounds = watch.repeat(() => {
    for (let step = 0; step < steps && !watch.stopped(); step++) {
      watch.fraction = step / steps;
      statistics.steps++;
      if (strategy === 'walk') mutate(space);
      else space.randomise();
    }
  });
  return statistics;
}
