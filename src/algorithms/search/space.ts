/**
 * A problem as a heuristic sees it: one current solution, and random moves away from it. The space
 * keeps the best solution that it has been in, so a heuristic only decides which moves to accept:
 *
 *     while (!run.shouldStop()) {
 *       if (space.propose() <= 0) space.commit();
 *       else space.undo();
 *     }
 *     return space.best();
 *
 * Follow each `propose` or `recall` with `commit` or `undo` before any call that changes the space.
 */
export interface SearchSpace<Solution = unknown> {
  /** How many elements can move: cells, blocks, nets. They are numbered from 0. It may be 0. */
  readonly size: number;

  /**
   * Makes a random move on trial, of `element` if one is given, and returns its delta: how much it
   * raises the cost. That is Infinity if no move was possible (`commit` then changes nothing), and
   * -Infinity if the move brings an illegal solution closer to legality.
   */
  propose(element?: number): number;
  /** Keeps the move on trial. */
  commit(): void;
  /** Takes back the move on trial. */
  undo(): void;
  /** The elements that the move on trial changes, in an array that the next move overwrites. */
  touched(): ArrayLike<number>;
  /** Notes the move on trial, so that it can be made again after others have been tried. */
  remember(): void;
  /** Puts the remembered move on trial again, with no commit since, and returns its delta. */
  recall(): number;

  /** The cost of the current solution, without the move on trial. It may be negative. */
  cost(): number;
  /** How far the current solution is from legal; 0 if it is legal. It counts before the cost. */
  violation(): number;
  /** A copy of the current solution. */
  current(): Solution;
  /** Goes to a copy of `solution`, repaired as far as possible if it is not legal. */
  load(solution: Solution): void;
  /** Goes to a new random solution. */
  randomise(): void;

  /** A copy of the best solution so far: of the least violation, the one of least cost. */
  best(): Solution;
  bestCost(): number;
  /** The best solution's costs by cost-model id, for a progress report. */
  bestMetrics(): Record<string, number>;
}

/** What simulated evolution needs besides. */
export interface EvolutionSpace<Solution = unknown> extends SearchSpace<Solution> {
  /** Fills in how well each element lies in the current solution, from 0 (badly) to 1. */
  goodness(into: Float64Array): void;
  /**
   * Finds new places for `elements`, which come worst first, and commits them. Calls `shouldStop`,
   * which is cheap, for each element, and leaves a whole solution if that says true.
   */
  allocate(elements: Int32Array, shouldStop: () => boolean): void;
}

/** What a genetic algorithm needs besides. A mutation is a committed move. */
export interface GeneticSpace<Solution = unknown> extends SearchSpace<Solution> {
  /** Goes to a random child of two solutions, which stay as they are. */
  crossover(mother: Solution, father: Solution): void;
}
