import type { Control } from '../control.js';
import type { Random } from '../random.js';
import { mutate, tolerance } from './moves.js';
import type { EvolutionSpace } from './space.js';
import { Watch } from './watch.js';

export const GOODNESS_SELECTIONS = ['fixed', 'adaptive', 'gaussian'] as const;

export interface SimulatedEvolutionParameters {
  readonly iterations: number;
  /** Iterations without a new best after which the search ends. */
  readonly patience: number;
  /**
   * An element is selected if its goodness is below a random number. `fixed`: uniform in [0, 1),
   * less `bias`. `adaptive`: the same with a bias of 1 minus the mean goodness. `gaussian`: normal,
   * with the mean m - s and deviation s, where m and s are those of the first solution's goodness.
   */
  readonly selection: (typeof GOODNESS_SELECTIONS)[number];
  readonly bias: number;
  /** The chance that an iteration begins with one random move, whatever that costs. */
  readonly mutationRate: number;
}

export interface SimulatedEvolutionStatistics {
  rounds: number;
  iterations: number;
  /** Elements selected, over all iterations. */
  selected: number;
}

function meanOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Returns a source of the numbers that goodness is compared with. */
function gaussianBar(goodness: Float64Array, random: Random): () => number {
  const mean = meanOf(goodness);
  const deviation = Math.sqrt(meanOf(goodness.map((value) => (value - mean) ** 2)));
  return () => mean - deviation + deviation * random.gaussian();
}

/**
 * Simulated evolution (Kling and Banerjee, 1989) from the current solution: judge every element,
 * select mostly the badly placed ones, and allocate those again. Later rounds start at random.
 */
export function simulatedEvolution(
  space: EvolutionSpace,
  parameters: SimulatedEvolutionParameters,
  control: Control,
): SimulatedEvolutionStatistics {
  const { iterations, patience, selection, mutationRate } = parameters;
  const { random } = control;
  const watch = new Watch(space, control, 'evolving');
  const shouldStop = (): boolean => watch.stopped();
  const goodness = new Float64Array(space.size);
  const selected = new Int32Array(space.size);
  const statistics = { rounds: 0, iterations: 0, selected: 0 };

  function select(gaussian: () => number): Int32Array {
    const bias = selection === 'adaptive' ? 1 - meanOf(goodness) : parameters.bias;
    let count = 0;
    for (let element = 0; element < goodness.length; element++) {
      const bar = selection === 'gaussian' ? gaussian() : random.float() - bias;
      if (goodness[element] < bar) selected[count++] = element;
    }
    statistics.selected += count;
    random.shuffle(selected, count);
    return selected.subarray(0, count).sort((a, b) => goodness[a] - goodness[b]);
  }

  function round(): void {
    space.goodness(goodness);
    const gaussian = gaussianBar(goodness, random);
    let least = space.cost();
    let stalled = 0;
    for (let done = 0; done < iterations && stalled < patience && !watch.stopped(); done++) {
      watch.fraction = done / iterations;
      statistics.iterations++;
      if (random.float() < mutationRate) mutate(space);
      space.goodness(goodness);
      space.allocate(select(gaussian), shouldStop);
      stalled = space.cost() < least - tolerance(least) ? 0 : stalled + 1;
      least = Math.min(least, space.cost());
    }
  }

  statistics.rounds = watch.repeat(round, () => space.randomise());
  return statistics;
}
