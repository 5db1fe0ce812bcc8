/** The shapes that one problem gives to the generic parts of netkiln. */
export interface ProblemTypes {
  readonly instance: unknown;
  readonly solution: unknown;
  /** What a per-net cost sees. */
  readonly net: { index: number };
  /** The smallest change to a solution, as an incremental cost is told of it. */
  readonly move: unknown;
}

/** One cost in an objective. */
export interface Term<Types extends ProblemTypes = ProblemTypes> {
  /** The cost model's id, which is also its key among a solution's metrics. */
  readonly id: string;
  /** 0 for a term that only sets a limit. */
  readonly weight: number;
  /** A value above this makes a solution illegal. Infinity if there is no limit. */
  readonly limit: number;
  /** The goal as the user gave it, if they did. */
  readonly statedGoal: number | undefined;
  /** Membership is 1 at `lowerBound` and falls linearly to 0 at `goal`. */
  readonly lowerBound: number;
  readonly goal: number;
  /** The default goal, above `lowerBound`: about what a solution costs that nobody optimised. */
  readonly ceiling: number;
  /** A positive measure of how far the term's values lie apart, normally `goal - lowerBound`. */
  readonly range: number;
  /** Present if the term is a sum over nets: the share of one net. */
  perNet?(net: Types['net']): number;
}

/**
 * Follows an objective through changes to one solution. Change the solution, say what changed,
 * read `cost()`, and then either `commit()`, or change the solution back and `undo()`.
 */
export interface CostTracker<Types extends ProblemTypes = ProblemTypes> {
  /** Call for each net whose variables have changed, with `Objective.net` set to the new ones. */
  netChanged(net: Types['net']): void;
  /** Call after each move has been made on the solution. The object may be reused. */
  moved(move: Types['move']): void;
  /** The terms' current values, in an array that the next call overwrites. */
  values(): Float64Array;
  cost(): number;
  commit(): void;
  undo(): void;
}

/** A cost as a function of its terms. */
export interface Formula<Types extends ProblemTypes = ProblemTypes> {
  readonly terms: readonly Term<Types>[];
  /** A scratch net to fill in and pass to `Term.perNet` or `CostTracker.netChanged`. */
  readonly net: Types['net'];
  /** Each term's value, computed from scratch. */
  values(solution: Types['solution']): Float64Array;
  /**
   * One number for the terms' values; lower is better. It may be negative. Values beyond a limit
   * add a large step and a steep slope, so any solution within the limits beats any outside.
   */
  combine(values: Float64Array): number;
}

/** What a run minimises. */
export interface Objective<Types extends ProblemTypes = ProblemTypes> extends Formula<Types> {
  /** False if `track` evaluates a cost model afresh for each move, for want of a `delta`. */
  readonly isIncremental: boolean;
  /**
   * The same cost with each `total` expression replaced by the models that it uses, for taking
   * slopes. It combines to NaN where an expression has no value.
   */
  expanded(): Formula<Types>;
  /** `combine(values(solution))`. */
  cost(solution: Types['solution']): number;
  /** The values keyed by cost-model id, for a progress report. */
  metrics(values: Float64Array): Record<string, number>;
  /** Starts to follow `solution`, which the caller goes on to change in place. */
  track(solution: Types['solution']): CostTracker<Types>;
  /**
   * Puts a legal solution forward for the front of a Pareto run; in other runs it costs nothing.
   * `copy` is called only if the solution is kept.
   */
  offer(values: Float64Array, copy: () => Types['solution']): void;
}

/** How well a value meets a term: 1 at its lower bound or below, 0 from its goal on. */
export function membership(term: Term, value: number): number {
  if (term.goal <= term.lowerBound) return value <= term.goal ? 1 : 0;
  return Math.min(1, Math.max(0, (term.goal - value) / (term.goal - term.lowerBound)));
}
