import type { Control } from '../control.js';
import type { Random } from '../random.js';
import { quench, settle, tolerance, typicalStep } from './moves.js';
import type { SearchSpace } from './space.js';
import { Watch } from './watch.js';

export interface AnnealingParameters {
  /** The chance of accepting a typical uphill move at first. It sets the start temperature. */
  readonly startAcceptance: number;
  /** The factor from one temperature to the next. */
  readonly cooling: number;
  /** Moves at each temperature, for each element. */
  readonly sweeps: number;
  /** The search is frozen once accepted uphill moves are no more than this share of all moves. */
  readonly frozenShare: number;
}

export interface AnnealingStatistics {
  rounds: number;
  startTemperature: number;
  temperatures: number;
  moves: number;
}

/** So that the shares measured at one temperature mean something on a tiny problem. */
const MIN_MOVES = 400;
/** Frozen temperatures in a row that end a round. */
const FROZEN_TEMPERATURES = 3;
/** Rises this far below the temperature feel no cooling, so it goes on by `FAST_COOLING`. */
const HOT_RATIO = 0.1;
const FAST_COOLING = 0.5;
/** The ratio of last to first temperature beyond which a double holds no more detail. */
const COLDEST = 1e-30;

/** The uphill moves that were accepted at one temperature. */
interface Rises {
  readonly count: number;
  readonly sum: number;
}

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) from the current solution. It starts
 * at T = -step / ln(startAcceptance) and ends by what it sees, not at a set temperature, so costs
 * of any sign and scale suit it, as do costs with several scales. Later rounds reheat.
 */
export function anneal(
  space: SearchSpace,
  parameters: AnnealingParameters,
  control: Control,
): AnnealingStatistics {
  const { startAcceptance, cooling, sweeps, frozenShare } = parameters;
  const watch = new Watch(space, control, 'annealing');
  const moves = Math.max(MIN_MOVES, Math.ceil(sweeps * space.size));
  const statistics = { rounds: 0, startTemperature: 0, temperatures: 0, moves: 0 };

  statistics.rounds = watch.repeat(() => {
    const start = -typicalStep(space, watch) / Math.log(startAcceptance);
    statistics.startTemperature = start;
    let temperature = start;
    let mostRises = 1;
    for (let frozen = 0; frozen < FROZEN_TEMPERATURES && !watch.stopped();) {
      const rises = metropolis(space, temperature, moves, control.random, watch);
      statistics.temperatures++;
      statistics.moves += moves;
      const isFrozen = rises.count <= frozenShare * moves || temperature <= COLDEST * start;
      frozen = isFrozen ? frozen + 1 : 0;
      const isHot = rises.sum < HOT_RATIO * temperature * rises.count;
      temperature *= isHot ? Math.min(cooling, FAST_COOLING) : cooling;

      mostRises = Math.max(mostRises, rises.count);
      watch.fraction = Math.max(watch.fraction, 1 - Math.cbrt((rises.count + 1) / (mostRises + 1)));
    }
    if (watch.stopped()) return;
    space.load(space.best());
    quench(space, moves, watch);
  });
  return statistics;
}

function metropolis(
  space: SearchSpace,
  temperature: number,
  moves: number,
  random: Random,
  watch: Watch,
): Rises {
  let count = 0;
  let sum = 0;
  for (let move = 0; move < moves && !watch.stopped(); move++) {
    const delta = space.propose();
    const isUphill = delta > tolerance(space.cost());
    if (settle(space, !isUphill || random.float() < Math.exp(-delta / temperature)) && isUphill) {
      count++;
      sum += delta;
    }
  }
  return { count, sum };
}
