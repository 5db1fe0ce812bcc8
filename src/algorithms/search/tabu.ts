import type { Control } from '../control.js';
import { mutate, tolerance } from './moves.js';
import type { SearchSpace } from './space.js';
import { Watch } from './watch.js';

export const ASPIRATIONS = ['best', 'direction', 'both', 'none'] as const;

export interface TabuParameters {
  readonly iterations: number;
  /** How many moves are tried in an iteration. */
  readonly candidates: number;
  /** For how many iterations an element that has moved may not move again. */
  readonly tenure: number;
  /**
   * When a tabu move is allowed after all. `best`: it gives the best solution so far. `direction`:
   * it improves, and so did the moves that made it tabu.
   */
  readonly aspiration: (typeof ASPIRATIONS)[number];
  /** Iterations without a new best after which the search diversifies; 0 for never. */
  readonly diversifyAfter: number;
  /** The share of the elements that a diversification moves: those that have moved least often. */
  readonly diversifyShare: number;
}

export interface TabuSpace<Solution = unknown> extends SearchSpace<Solution> {
  /** Diversifies in a way of its own, commits, and returns the elements that become tabu. */
  diversify?(rarestFirst: Int32Array, share: number): Iterable<number>;
}

export interface TabuStatistics {
  rounds: number;
  iterations: number;
  /** Tabu moves that were made because they met the aspiration criterion. */
  aspirations: number;
  diversifications: number;
}

/**
 * Tabu search (Glover, 1989) from the current solution: each iteration makes the best admissible
 * move of a random candidate list, uphill if need be. Later rounds start from the best, diversified.
 */
export function tabuSearch(
  space: TabuSpace,
  parameters: TabuParameters,
  control: Control,
): TabuStatistics {
  return new TabuSearch(space, parameters, control).run();
}

class TabuSearch {
  private readonly statistics = { rounds: 0, iterations: 0, aspirations: 0, diversifications: 0 };
  private readonly watch: Watch;
  /** Short-term memory: the first iteration in which each element may move again. */
  private readonly freeFrom: Float64Array;
  /** Whether each element's last move lowered the cost. */
  private readonly improved: Uint8Array;
  /** Long-term memory: how often each element has moved. */
  private readonly frequency: Float64Array;

  constructor(
    private readonly space: TabuSpace,
    private readonly parameters: TabuParameters,
    private readonly control: Control,
  ) {
    this.watch = new Watch(space, control, 'tabu search');
    this.freeFrom = new Float64Array(space.size);
    this.improved = new Uint8Array(space.size);
    this.frequency = new Float64Array(space.size);
  }

  run(): TabuStatistics {
    this.statistics.rounds = this.watch.repeat(
      () => this.round(),
      () => {
        this.space.load(this.space.best());
        this.diversify();
      },
    );
    return this.statistics;
  }

  private round(): void {
    const { iterations, diversifyAfter } = this.parameters;
    let stalled = 0;
    for (let iteration = 0; iteration < iterations && !this.watch.stopped(); iteration++) {
      this.watch.fraction = iteration / iterations;
      const bestBefore = this.space.bestCost();
      this.statistics.iterations++;
      if (this.rememberBestCandidate()) this.makeRememberedMove();
      stalled = this.space.bestCost() < bestBefore - tolerance(bestBefore) ? 0 : stalled + 1;
      if (diversifyAfter > 0 && stalled >= diversifyAfter) {
        this.diversify();
        stalled = 0;
      }
    }
  }

  /** False if no candidate is admissible. */
  private rememberBestCandidate(): boolean {
    const { space, parameters, watch } = this;
    let bestDelta = Infinity;
    for (let candidate = 0; candidate < parameters.candidates && !watch.stopped(); candidate++) {
      const delta = space.propose();
      if (delta < bestDelta && (!this.isTabu() || this.aspires(delta))) {
        bestDelta = delta;
        space.remember();
      }
      space.undo();
    }
    return bestDelta < Infinity;
  }

  private makeRememberedMove(): void {
    const delta = this.space.recall();
    if (this.isTabu()) this.statistics.aspirations++;
    const touched = this.space.touched();
    for (let index = 0; index < touched.length; index++) {
      this.noteMove(touched[index], delta < 0);
    }
    this.space.commit();
  }

  private noteMove(element: number, improved: boolean): void {
    this.freeFrom[element] = this.statistics.iterations + this.parameters.tenure + 1;
    this.improved[element] = Number(improved);
    this.frequency[element]++;
  }

  /** Whether the move on trial touches a tabu element, leaving out those marked in `excused`. */
  private isTabu(excused?: Uint8Array): boolean {
    const touched = this.space.touched();
    for (let index = 0; index < touched.length; index++) {
      const element = touched[index];
      if (this.freeFrom[element] > this.statistics.iterations && !excused?.[element]) return true;
    }
    return false;
  }

  private aspires(delta: number): boolean {
    const { aspiration } = this.parameters;
    if (aspiration === 'none' || delta >= 0) return false;
    const best = this.space.bestCost();
    const isBest = this.space.cost() + delta < best - tolerance(best);
    if (isBest && aspiration !== 'direction') return true;
    return aspiration !== 'best' && !this.isTabu(this.improved);
  }

  private diversify(): void {
    const { space, frequency } = this;
    const rarestFirst = this.control.random.permutation(space.size);
    rarestFirst.sort((a, b) => frequency[a] - frequency[b]);
    const share = this.parameters.diversifyShare;
    const moved = space.diversify?.(rarestFirst, share) ?? this.moveRarest(rarestFirst, share);
    for (const element of moved) this.noteMove(element, false);
    this.statistics.diversifications++;
  }

  private *moveRarest(rarestFirst: Int32Array, share: number): Generator<number> {
    const count = Math.ceil(share * this.space.size);
    for (let index = 0; index < count && !this.watch.stopped(); index++) {
      mutate(this.space, rarestFirst[index]);
      yield rarestFirst[index];
    }
  }
}
