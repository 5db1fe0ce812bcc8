import { isDeepStrictEqual } from 'node:util';
import { about, NetkilnError, refusal } from '../../domain/errors.js';
import {
  HYPERVOLUME,
  OBJECTIVE,
  SECONDS,
  type StudyDesign,
  type Variant,
} from '../../domain/study.js';
import { problemById } from '../../problems/index.js';
import type { View } from '../../sdk/declaration.js';
import type { Catalog } from '../catalog.js';
import { needsOf } from '../objective/expressions.js';
import type { Values } from '../parameters.js';
import { checkNeeds, planRun, type RunRequest } from '../plan.js';
import type { RunSpec } from '../spec.js';
import { satisfies } from '../views.js';

const DEFAULT_SEEDS = 10;
const MAX_RUNS = 10_000;
/** Every pair of variants is tested, so the results grow with the square of their number. */
const MAX_VARIANTS = 64;

export interface AlgorithmChoice {
  readonly id: string;
  readonly parameters?: unknown;
  /** Every combination of these values is a variant. */
  readonly vary?: readonly { readonly parameter: string; readonly values: readonly unknown[] }[];
}

export interface StudyRequest extends Omit<
  RunRequest,
  'algorithm' | 'parameters' | 'seed' | 'views' | 'paranoid'
> {
  readonly algorithms?: readonly AlgorithmChoice[];
  readonly seeds?: readonly number[];
  /** Stands for the seeds from 1 to this. */
  readonly seedCount?: number;
}

export interface StudyPlan {
  readonly design: StudyDesign;
  /** Seed by seed, so that the cells of an unfinished study have equally many runs. */
  readonly runs: readonly {
    readonly cell: number;
    readonly circuit: number;
    readonly spec: RunSpec;
  }[];
}

type StudyCircuit = StudyDesign['circuits'][0] & { readonly views: readonly View[] };

/** Validates every run of a study, so that it starts whole or not at all. */
export function planStudy(
  catalog: Catalog,
  { algorithms, seeds: listed, seedCount, ...common }: StudyRequest,
  circuits: readonly StudyCircuit[],
): StudyPlan {
  const problem = problemById(common.problem);
  const choices = algorithms ?? [{ id: problem.defaultAlgorithm }];
  const variantCount = choices.reduce((count, choice) => count + combinations(choice), 0);
  if (listed && seedCount !== undefined) throw refusal('give seeds or seedCount, not both');
  const length = listed?.length ?? seedCount ?? DEFAULT_SEEDS;
  checkSize(circuits.length, variantCount, length);
  const seeds = listed ?? Array.from({ length }, (_, index) => index + 1);
  const variants = choices.flatMap(variantsOf);
  checkDistinct('seed', seeds);
  checkDistinct(
    'circuit',
    circuits.map(({ id }) => id),
  );
  checkDistinct(
    'variant',
    variants.map(({ label }) => label),
  );

  const specs = circuits.flatMap(({ name, views }) =>
    variants.map(({ label, algorithm, parameters }) => {
      try {
        const spec = planRun(catalog, { ...common, algorithm, parameters, views });
        checkNeeds(catalog, spec, views);
        return spec;
      } catch (thrown) {
        throw about(`${label} on ${name}`, thrown);
      }
    }),
  );
  return {
    design: {
      problem: problem.id,
      circuits: circuits.map(({ id, name }) => ({ id, name })),
      variants,
      seeds,
      metrics: metricsOf(catalog, specs, circuits),
    },
    runs: seeds.flatMap((seed) =>
      specs.map((spec, cell) => ({
        cell,
        circuit: Math.floor(cell / variants.length),
        spec: { ...spec, seed },
      })),
    ),
  };
}

const combinations = ({ vary = [] }: AlgorithmChoice): number =>
  vary.reduce((count, { values }) => count * values.length, 1);

function checkSize(circuits: number, variants: number, seeds: number): void {
  const size = `${circuits} circuits x ${variants} variants x ${seeds} seeds`;
  if (Math.min(circuits, variants, seeds) < 1) throw refusal(`a study of ${size} has no runs`);
  if (variants <= MAX_VARIANTS && circuits * variants * seeds <= MAX_RUNS) return;
  throw new NetkilnError(
    'LIMIT_EXCEEDED',
    `a study may have ${MAX_VARIANTS} variants and ${MAX_RUNS} runs, not ${size}`,
  );
}

function checkDistinct(kind: string, items: readonly (string | number)[]): void {
  const seen = new Set<string | number>();
  for (const item of items) {
    if (seen.has(item)) throw refusal(`${kind} "${item}" is in the study twice`);
    seen.add(item);
  }
}

function variantsOf({ id, parameters = {}, vary = [] }: AlgorithmChoice): Variant[] {
  if (typeof parameters !== 'object' || Array.isArray(parameters)) {
    throw refusal(`${id} parameters must be an object of names and values`);
  }
  checkDistinct(
    `${id} parameter`,
    vary.map(({ parameter }) => parameter),
  );
  let choices: Values[] = [{ ...parameters }];
  for (const { parameter, values } of vary) {
    if (values.length === 0) throw refusal(`${id} parameter "${parameter}" has no values to try`);
    choices = choices.flatMap((choice) =>
      values.map((value) => ({ ...choice, [parameter]: value })),
    );
  }
  return choices.map((choice) => {
    const settings = Object.entries(choice).map(
      ([name, value]) => `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
    );
    return { label: [id, ...settings].join(' '), algorithm: id, parameters: choice };
  });
}

/** What every run will have a value for, led by what the runs strive for. */
function metricsOf(
  catalog: Catalog,
  specs: readonly RunSpec[],
  circuits: readonly StudyCircuit[],
): string[] {
  const [{ objective, problem: id, options }] = specs;
  const problem = problemById(id);
  const usual = problem.metrics.filter((metric) => {
    const model = catalog.costModels(id).find((entry) => entry.id === metric);
    const needs = model && needsOf(problem, model);
    return circuits.every(({ views }) => needs?.every((need) => satisfies(views, need)));
  });
  // Left to their own default objectives, algorithms share only the problem's usual metrics.
  if (!specs.every((spec) => isDeepStrictEqual(spec.objective, objective))) {
    const [{ costModel }] = problem.defaultObjective(options, circuits[0].views).terms;
    return [...new Set([...usual.filter((metric) => metric === costModel), ...usual, SECONDS])];
  }
  const terms = objective.terms.map(({ costModel }) => costModel);
  const weighted = objective.terms.filter(({ weight }) => weight > 0);
  const overall = catalog.aggregator(objective.aggregator).front ? HYPERVOLUME : OBJECTIVE;
  const lead = weighted.length === 1 ? weighted[0].costModel : overall;
  return [...new Set([lead, ...terms, ...usual, SECONDS])];
}
