import { membership, type Term } from '../../algorithms/search/objective.js';
import { NetkilnError } from '../../domain/errors.js';
import type { Aggregator } from '../../sdk/aggregator.js';
import type { Values } from '../parameters.js';

/** Among solutions of equal membership, prefers lower values. Too small to decide anything else. */
const TIE_BREAK = 1e-9;
/** The cost of breaking a limit, and of each whole range beyond it, in spans of the objective. */
const PENALTY = 100;

/** Turns the values of an objective's terms into the one cost that searches minimise. */
export class Aggregation {
  private readonly weighted: readonly Term[];
  /** The place of each weighted term among all terms. */
  private readonly places: readonly number[];
  private readonly scratch: Float64Array;
  private readonly limited: boolean;
  private span: number | undefined;

  constructor(
    private readonly terms: readonly Term[],
    private readonly aggregator: Aggregator,
    private readonly parameters: Values,
  ) {
    this.weighted = terms.filter((term) => term.weight > 0);
    this.places = this.weighted.map((term) => terms.indexOf(term));
    this.scratch = new Float64Array(this.weighted.length);
    this.limited = terms.some((term) => term.limit < Infinity);
  }

  combine(values: Float64Array): number {
    const cost = this.unlimited(values);
    const excess = this.limited ? this.excess(values) : 0;
    return excess > 0 ? cost + PENALTY * (this.span ??= this.measureSpan()) * (1 + excess) : cost;
  }

  /** How far the values lie beyond their limits, each in its own term's natural range. */
  excess(values: Float64Array): number {
    let excess = 0;
    for (let index = 0; index < values.length; index++) {
      const term = this.terms[index];
      if (values[index] > term.limit) {
        excess += (values[index] - term.limit) / Math.abs(term.ceiling - term.lowerBound || 1);
      }
    }
    return excess;
  }

  /** The solution's membership, if the aggregator is fuzzy. */
  membership(values: Float64Array): number | undefined {
    if (!this.aggregator.membership) return undefined;
    const { weighted, places, scratch } = this;
    for (let index = 0; index < weighted.length; index++) {
      const term = weighted[index];
      const degree = membership(term, values[places[index]]);
      scratch[index] = term.weight === 1 ? degree : degree ** term.weight;
    }
    return this.finite(this.aggregator.membership(scratch, this.parameters));
  }

  /** The cost with the limits left aside. */
  unlimited(values: Float64Array): number {
    const { weighted, places, scratch } = this;
    const degree = this.membership(values);
    if (degree === undefined) {
      for (let index = 0; index < places.length; index++) scratch[index] = values[places[index]];
      return this.finite(this.aggregator.cost?.(scratch, weighted, this.parameters));
    }
    // Where membership is 0 it cannot guide a search, so the distance to the goals takes over.
    let cost = 1 - degree;
    for (let index = 0; index < weighted.length; index++) {
      const { goal, range } = weighted[index];
      const overshoot = (values[places[index]] - goal) / range;
      cost += TIE_BREAK * (1 + overshoot) + (degree === 0 && overshoot > 0 ? overshoot : 0);
    }
    return cost;
  }

  private measureSpan(): number {
    const worst = Float64Array.from(this.terms, (term) => Math.max(term.goal, term.ceiling));
    const best = Float64Array.from(this.terms, (term) => term.lowerBound);
    return Math.abs(this.unlimited(worst) - this.unlimited(best)) || 1;
  }

  private finite(result: number | undefined): number {
    if (result !== undefined && Number.isFinite(result)) return result;
    throw new NetkilnError(
      'PLUGIN_FAILED',
      `aggregator "${this.aggregator.id}" gave ${String(result)}, where a finite number is needed`,
    );
  }
}
