import { z } from 'zod';
import { EFFORTS } from '../algorithms/control.js';
import { NetkilnError } from '../domain/errors.js';
import { EDITION } from '../domain/reading.js';
import { problemById } from '../problems/index.js';
import type { Algorithm, ObjectiveRequest } from '../sdk/algorithm.js';
import type { View } from '../sdk/declaration.js';
import type { Catalog, Origin } from './catalog.js';
import { needsOf } from './objective/expressions.js';
import { planObjective } from './objective/plan.js';
import { namesGiven, parseParameters } from './parameters.js';
import type { Component, ObjectiveSpec, RunSpec, ScoringSpec } from './spec.js';
import { requireViews } from './views.js';

const WEEK_SECONDS = 7 * 24 * 3600;

const runSettings = z.object({
  effort: z.enum(EFFORTS).default('default').describe('How much time to trade for quality.'),
  timeLimitSeconds: z
    .number()
    .positive()
    .max(WEEK_SECONDS)
    .optional()
    .describe('Stop after this long and keep the best so far. Best effort uses all of it.'),
  seed: z.int32().default(1).describe('The same seed gives the same solution.'),
  threads: z.int().min(1).max(256).default(1).describe('Threads that the run may keep busy.'),
  paranoid: z
    .boolean()
    .default(false)
    .describe('Recompute every incremental cost from scratch, and name one that drifts. Slow.'),
});

/** What a user asks to have scored. Whatever is left out takes its default. */
export interface ScoringRequest {
  readonly problem: string;
  readonly options?: unknown;
  /** The names of those among them that a built-in flow chose, and not the user. */
  readonly impliedOptions?: readonly string[];
  readonly objective?: Partial<ObjectiveRequest>;
  /** The circuit's, where they are known. */
  readonly views?: readonly View[];
}

export interface RunRequest extends ScoringRequest, z.input<typeof runSettings> {
  readonly algorithm?: string;
  readonly parameters?: unknown;
}

export function planScoring(
  catalog: Catalog,
  request: ScoringRequest,
  fallback?: ObjectiveRequest,
): ScoringSpec {
  const problem = problemById(request.problem);
  const options = parseParameters(problem.options, request.options, `${problem.id} option`);
  const usual = fallback ?? problem.defaultObjective(options, request.views ?? []);
  const { terms, aggregator, parameters } = request.objective ?? {};
  const stated = terms
    ? { terms, aggregator, parameters }
    : {
        terms: usual.terms,
        aggregator: aggregator ?? usual.aggregator,
        parameters: parameters ?? (aggregator === undefined ? usual.parameters : undefined),
      };
  const { objective } = planObjective(catalog, problem, stated);
  const statedOptions = namesGiven(request.options).filter(
    (name) => !request.impliedOptions?.includes(name),
  );
  return { problem: problem.id, options, statedOptions, edition: EDITION, objective };
}

/** Validates a request against the catalog and resolves every default. Needs no circuit. */
export function planRun(catalog: Catalog, request: RunRequest): RunSpec {
  const problem = problemById(request.problem);
  const algorithm = catalog.algorithm(problem.id, request.algorithm ?? problem.defaultAlgorithm);
  const { effort, timeLimitSeconds, seed, threads, paranoid } = request;
  const given = { effort, timeLimitSeconds, seed, threads, paranoid };
  const settings = parseParameters(runSettings, given, 'setting') as z.output<typeof runSettings>;
  const parameters = parseParameters(
    algorithm.parameters,
    request.parameters,
    `${algorithm.id} parameter`,
    algorithm.presets?.[settings.effort],
  );

  const scoring = planScoringFor(algorithm, catalog, request);
  if (!honours(algorithm, scoring.objective)) {
    const able = catalog
      .algorithms(problem.id)
      .filter((other) => honours(other, scoring.objective));
    throw new NetkilnError(
      'UNSUPPORTED',
      `algorithm "${algorithm.id}" minimises only ${algorithm.optimises?.join(' or ') ?? ''}, ` +
        `alone and without a limit. For this objective use: ${able.map(({ id }) => id).join(', ')}`,
    );
  }

  const { models } = planObjective(catalog, problem, scoring.objective);
  const components = [
    component('algorithm', algorithm),
    component('aggregator', catalog.aggregator(scoring.objective.aggregator)),
    ...models.map((model) => component('cost-model', model)),
  ];
  return {
    ...scoring,
    algorithm: algorithm.id,
    parameters,
    statedParameters: namesGiven(request.parameters),
    statesObjective: namesGiven(request.objective).length > 0,
    ...settings,
    components,
  };
}

/** Fills in what the user has left out of the objective so that it suits the algorithm. */
function planScoringFor(algorithm: Algorithm, catalog: Catalog, request: RunRequest): ScoringSpec {
  const { terms, aggregator } = request.objective ?? {};
  const axes = terms?.filter(({ weight }) => weight !== 0).length ?? 0;
  if (algorithm.makesFront && aggregator === undefined && axes > 1) {
    return planScoring(catalog, {
      ...request,
      objective: { ...request.objective, aggregator: 'pareto' },
    });
  }
  const scoring = planScoring(catalog, request, algorithm.defaultObjective);
  const [costModel] = algorithm.optimises ?? [];
  if (terms || honours(algorithm, scoring.objective)) return scoring;
  return planScoring(catalog, request, { terms: [{ costModel }] });
}

/** Refuses a circuit that lacks a view which the problem, algorithm or objective needs. */
export function checkNeeds(
  catalog: Catalog,
  spec: ScoringSpec | RunSpec,
  views: readonly View[],
): void {
  const problem = problemById(spec.problem);
  requireViews(views, problem.needs, `problem "${problem.id}"`);
  if ('algorithm' in spec) {
    const { needs } = catalog.algorithm(problem.id, spec.algorithm);
    requireViews(views, needs, `algorithm "${spec.algorithm}"`);
  }
  for (const model of planObjective(catalog, problem, spec.objective).models) {
    for (const needs of needsOf(problem, model)) {
      requireViews(views, needs, `cost model "${model.id}"`);
    }
  }
}

function honours({ optimises }: Algorithm, { terms }: ObjectiveSpec): boolean {
  if (!optimises) return true;
  const [{ costModel, limit }] = terms;
  return terms.length === 1 && limit === undefined && optimises.includes(costModel);
}

function component(kind: Component['kind'], entry: Origin & { id: string }): Component {
  return { kind, id: entry.id, plugin: entry.plugin, version: entry.version };
}
