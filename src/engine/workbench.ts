import type { DependencyContainer } from 'tsyringe';
import { membership } from '../algorithms/search/objective.js';
import type { Circuit } from '../domain/circuit.js';
import { Warnings } from '../domain/warnings.js';
import { problemById } from '../problems/index.js';
import type { Problem } from '../problems/problem.js';
import { Catalog } from './catalog.js';
import { Injector } from './injector.js';
import { instanceOf } from './load-circuit.js';
import { CostGraph, type Setting } from './objective/cost-graph.js';
import { needsOf, withDependencies } from './objective/expressions.js';
import { planObjective } from './objective/plan.js';
import { RunObjective } from './objective/run-objective.js';
import { SpotCheck } from './objective/spot-check.js';
import { termsOf } from './objective/terms.js';
import type { Report } from './outcome.js';
import { checkNeeds } from './plan.js';
import type { RunSpec, ScoringSpec, TermSpec } from './spec.js';
import { warnOfUnusedOptions } from './unused.js';
import { satisfies, viewsOf } from './views.js';

const MAX_VIOLATIONS = 20;
const SHOWN_DIGITS = 7;

/** One circuit set up for one spec: its instance, services and objective, and the final check. */
export class Workbench implements Setting {
  readonly catalog: Catalog;
  readonly problem: Problem;
  readonly instance: unknown;
  readonly injector: Injector;
  objective: RunObjective;
  /** The objective's models and the problem's usual metrics. Shares no state with any search. */
  private readonly metrics: CostGraph;

  constructor(
    registry: DependencyContainer,
    circuit: Circuit,
    spec: ScoringSpec | RunSpec,
    readonly warnings = new Warnings(),
  ) {
    const catalog = (this.catalog = Catalog.of(registry, spec.objective.expressions));
    const problem = (this.problem = problemById(spec.problem));
    const views = viewsOf(circuit);
    checkNeeds(catalog, spec, views);
    this.instance = instanceOf(circuit, spec, warnings);
    if ('algorithm' in spec) problem.admit?.(this.instance);
    this.injector = new Injector(registry, circuit);

    const { models } = planObjective(catalog, problem, spec.objective);
    warnOfUnusedOptions(circuit, spec, 'components' in spec ? spec.components : models, warnings);
    const graph = new CostGraph(this, models);
    this.objective = new RunObjective({
      graph,
      terms: termsOf(graph, spec.objective.terms),
      aggregator: catalog.aggregator(spec.objective.aggregator),
      parameters: spec.objective.parameters,
      paranoid: 'paranoid' in spec && spec.paranoid,
      spotCheck: SpotCheck.of(graph, warnings),
    });

    const known = catalog.costModels(problem.id);
    const usual = problem.metrics
      .flatMap((id) => known.filter((model) => model.id === id))
      .filter((model) => needsOf(problem, model).every((needs) => satisfies(views, needs)));
    this.metrics = new CostGraph(this, withDependencies([...usual, ...models], known));
  }

  /** Lets the cost models load what they need. */
  prepare(): Promise<void> {
    return this.metrics.prepare();
  }

  /** From now on solutions are judged under these goals and limits. The cost models are the same. */
  aim(terms: readonly TermSpec[]): void {
    const { parts } = this.objective;
    this.objective = new RunObjective({ ...parts, terms: termsOf(parts.graph, terms) });
  }

  /** Checks a well-formed solution and recomputes all its costs. */
  report(solution: unknown): Report {
    const { metrics, objective } = this;
    const all = metrics.evaluate(solution);
    const values = Float64Array.from(objective.terms, ({ id }) => all[metrics.slotOf(id)]);
    const violations = firstFew(this.violations(solution, values));
    const degree = objective.aggregation.membership(values);
    return {
      legal: violations.length === 0,
      violations,
      metrics: metrics.models.map(({ id, unit }, slot) => ({ id, value: all[slot], unit })),
      terms: objective.terms.map((term, index) => ({
        costModel: term.id,
        value: values[index],
        weight: term.weight,
        lowerBound: term.lowerBound,
        goal: term.goal,
        limit: term.limit < Infinity ? term.limit : undefined,
        membership: membership(term, values[index]),
      })),
      cost: degree === undefined ? objective.aggregation.unlimited(values) : 1 - degree,
      membership: degree,
    };
  }

  private *violations(solution: unknown, values: Float64Array): Generator<string> {
    yield* this.problem.violations(this.instance, solution);
    for (const [index, { id, limit }] of this.objective.terms.entries()) {
      if (values[index] <= limit) continue;
      // Rounding must not hide the excess.
      const rounded = Number(values[index].toPrecision(SHOWN_DIGITS));
      yield `${id} is ${rounded > limit ? rounded : values[index]}, above its limit ${limit}`;
    }
  }
}

function firstFew(violations: Iterable<string>): string[] {
  const shown: string[] = [];
  let more = 0;
  for (const violation of violations) {
    if (shown.length < MAX_VIOLATIONS) shown.push(violation);
    else more++;
  }
  return more > 0 ? [...shown, `and ${more} more`] : shown;
}
