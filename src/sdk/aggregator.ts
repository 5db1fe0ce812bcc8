import type { z } from 'zod';
import type { Term } from '../algorithms/search/objective.js';
import type { Declaration, Parameters } from './declaration.js';

/**
 * Makes one number of an objective's terms. It has exactly one of `cost` and `membership`, and
 * sees only the terms whose weight is not 0. Limits are not its concern.
 */
export interface Aggregator<Schema extends z.ZodObject = z.ZodObject> extends Declaration {
  readonly parameters?: Parameters<Schema>;
  /** Set if weights mean nothing here, so that an objective with weights is refused. */
  readonly unweighted?: boolean;
  /** Lower is better. */
  cost?(values: Float64Array, terms: readonly Term[], parameters: z.output<Schema>): number;
  /**
   * A fuzzy operator, from the terms' memberships to the solution's; higher is better. Each
   * membership has been raised to the power of its term's weight.
   */
  membership?(memberships: Float64Array, parameters: z.output<Schema>): number;
  /**
   * Makes the run return a front of at most `size` solutions. The algorithm then runs once for each
   * of `directions` weightings of `cost`.
   */
  front?(parameters: z.output<Schema>): { readonly size: number; readonly directions: number };
}

export function defineAggregator<Schema extends z.ZodObject>(
  aggregator: Aggregator<Schema>,
): Aggregator {
  return aggregator;
}
