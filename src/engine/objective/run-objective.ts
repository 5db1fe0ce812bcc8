import type { Front } from '../../algorithms/pareto/front.js';
import type {
  CostTracker,
  Formula,
  Objective,
  ProblemTypes,
  Term,
} from '../../algorithms/search/objective.js';
import type { Aggregator } from '../../sdk/aggregator.js';
import type { Values } from '../parameters.js';
import { Aggregation } from './aggregation.js';
import type { CostGraph } from './cost-graph.js';
import { expandTotals } from './expand-totals.js';
import type { SpotCheck } from './spot-check.js';
import { Tracker, type Tracking } from './tracker.js';

export interface ObjectiveParts {
  readonly graph: CostGraph;
  readonly terms: readonly Term[];
  readonly aggregator: Aggregator;
  readonly parameters: Values;
  readonly paranoid: boolean;
  readonly spotCheck?: SpotCheck;
  /** Collects what is offered, by the values of the weighted terms. */
  readonly front?: Front<unknown>;
}

/** The objective that an algorithm is given. */
export class RunObjective implements Objective, Tracking {
  readonly graph: CostGraph;
  readonly terms: readonly Term[];
  readonly termSlots: readonly number[];
  readonly paranoid: boolean;
  readonly spotCheck: SpotCheck | undefined;
  readonly net: ProblemTypes['net'];
  readonly aggregation: Aggregation;

  constructor(readonly parts: ObjectiveParts) {
    const { graph, terms, aggregator, parameters, paranoid } = parts;
    this.graph = graph;
    this.terms = terms;
    this.termSlots = terms.map((term) => graph.slotOf(term.id));
    this.paranoid = paranoid;
    this.spotCheck = parts.spotCheck;
    this.net = graph.nets.cursor();
    this.aggregation = new Aggregation(terms, aggregator, parameters);
  }

  get isIncremental(): boolean {
    return this.graph.isIncremental;
  }

  expanded(): Formula {
    return expandTotals(this, this.graph);
  }

  values(solution: unknown): Float64Array {
    const all = this.graph.evaluate(solution);
    return Float64Array.from(this.termSlots, (slot) => all[slot]);
  }

  combine(values: Float64Array): number {
    return this.aggregation.combine(values);
  }

  cost(solution: unknown): number {
    return this.combine(this.values(solution));
  }

  metrics(values: Float64Array): Record<string, number> {
    return Object.fromEntries(this.terms.map((term, index) => [term.id, values[index]]));
  }

  track(solution: unknown): CostTracker {
    return new Tracker(this, solution);
  }

  offer(values: Float64Array, copy: () => unknown): void {
    const { front } = this.parts;
    if (!front || this.aggregation.excess(values) > 0) return;
    const axes = values.filter((_, index) => this.terms[index].weight > 0);
    front.offer(axes, copy);
  }
}
