import type { z } from 'zod';
import type { Control, Effort } from '../algorithms/control.js';
import type { Steering } from '../algorithms/pareto/steering.js';
import type { Objective, ProblemTypes } from '../algorithms/search/objective.js';
import type { ProblemId, Problems } from '../domain/problems.js';
import type { Declaration, Dependent, Injected, Injections, Parameters } from './declaration.js';

/** Everything that an algorithm is given besides the instance and its services. */
export interface Run<
  Types extends ProblemTypes = ProblemTypes,
  Values = Record<string, unknown>,
> extends Control {
  /** The declared parameters, validated and with defaults filled in. */
  readonly parameters: Values;
  readonly objective: Objective<Types>;
  /** A solution to improve, if the user gave one. It is well-formed, but may not be legal. */
  readonly start: Types['solution'] | undefined;
  /** True if `start` is not the user's, but the `best` that an interrupted attempt reported. */
  readonly resumes?: boolean;
  /** Present if the algorithm `makesFront` and the run asks for one. It has the goals and limits. */
  readonly steering?: Steering;
}

/** An objective as a user states it. */
export interface ObjectiveRequest {
  readonly terms: readonly {
    /** A cost model's id, or an expression. */
    readonly costModel: string;
    readonly weight?: number;
    readonly goal?: number;
    readonly limit?: number;
  }[];
  readonly aggregator?: string;
  readonly parameters?: unknown;
}

/** By name, why a value has no effect, as words that follow "is not used": "without a start". */
export type Reasons<Values> = { readonly [Name in keyof Values]?: string | false };

/** What a run gives an algorithm in vain. */
export interface Unused<Values = Record<string, unknown>> extends Reasons<
  Pick<Run, 'start' | 'objective'>
> {
  readonly parameters?: Reasons<Values>;
}

export interface Algorithm<
  Types extends ProblemTypes = ProblemTypes,
  Schema extends z.ZodObject = z.ZodObject,
  Inject extends Injections = Injections,
>
  extends Declaration, Dependent<Inject> {
  readonly problem: string;
  readonly parameters?: Parameters<Schema>;
  /** What each effort means in parameters. A parameter that the user sets wins. */
  readonly presets?: Partial<Record<Effort, Partial<z.input<Schema>>>>;
  /**
   * For an algorithm that cannot follow `run.objective` in general: the cost models that it can
   * minimise, one at a time. Any other objective is refused.
   */
  readonly optimises?: readonly string[];
  /**
   * Set if it searches for a whole front at once, and passes the members to `objective.offer`. It is
   * then called once, not for each direction, and a bare list of terms asks it for a front.
   */
  readonly makesFront?: boolean;
  /** Set if it also follows `run.steering.next`. */
  readonly steerable?: boolean;
  /** The objective when the user states none, if it is not the problem's. */
  readonly defaultObjective?: ObjectiveRequest;
  /** What it will not use in this run. The user is told of all of that which they gave. */
  unused?(run: Run<Types, z.output<Schema>>, instance: Types['instance']): Unused<z.output<Schema>>;
  solve(
    instance: Types['instance'],
    run: Run<Types, z.output<Schema>>,
    services: Injected<Inject>,
  ): Types['solution'] | Promise<Types['solution']>;
}

export function defineAlgorithm<
  Id extends ProblemId,
  Schema extends z.ZodObject,
  Inject extends Injections,
>(algorithm: Algorithm<Problems[Id], Schema, Inject> & { readonly problem: Id }): Algorithm {
  return algorithm;
}
