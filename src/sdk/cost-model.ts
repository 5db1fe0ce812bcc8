import type { ProblemTypes } from '../algorithms/search/objective.js';
import type { ProblemId, Problems } from '../domain/problems.js';
import type { Declaration, Dependent, Injected, Injections } from './declaration.js';

/** Scores solutions of one instance. Each search gets its own, so it may keep state. */
export interface Evaluator<Types extends ProblemTypes = ProblemTypes> {
  /** The cost, from scratch. An evaluator with state resets it to this solution. */
  evaluate(solution: Types['solution']): number;
  /**
   * How much `move`, which has just been made on `solution`, changed the cost. Without this, a
   * search calls `evaluate` for every step that it tries.
   */
  delta?(solution: Types['solution'], move: Types['move']): number;
  /** The moves since the last `commit` or `undo` stay. */
  commit?(): void;
  /** The moves since the last `commit` or `undo` have been taken back. */
  undo?(): void;
}

/** A cost to minimise. It has exactly one of `perNet`, `total` and `evaluator`. */
export interface CostModel<
  Types extends ProblemTypes = ProblemTypes,
  Inject extends Injections = Injections,
>
  extends Declaration, Dependent<Inject> {
  readonly problem: string;
  readonly unit?: string;
  /** The cost of one net, as a function or an expression. The model is the sum over all nets. */
  readonly perNet?: string | ((net: Types['net']) => number);
  /** An expression over other cost models, with `_` for each `-` in their ids. */
  readonly total?: string;
  /** Loads what the model needs, such as a solver. It is awaited before the model is used. */
  prepare?(): Promise<void>;
  evaluator?(instance: Types['instance'], services: Injected<Inject>): Evaluator<Types>;
  /** Where membership is 1. By default it is estimated from a few extreme solutions. */
  lowerBound?(instance: Types['instance'], services: Injected<Inject>): number;
  /** Where membership reaches 0 unless the user gives a goal. Estimated likewise by default. */
  goal?(instance: Types['instance'], services: Injected<Inject>): number;
}

export function defineCostModel<Id extends ProblemId, Inject extends Injections>(
  model: CostModel<Problems[Id], Inject> & { readonly problem: Id },
): CostModel {
  return model;
}
