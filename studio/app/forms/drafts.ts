import type { Effort, ObjectiveInput, StepInput } from '../api/graphql';
import { valueText } from '../format';
import type { RunSpec } from '../runs/use-run';
import { pick, type Catalog, type Problem } from './catalog';
import { numberOf, textsOf, valuesOf, type Texts } from './values';

/** What a form holds is text, as it was typed, until it is sent. */
export interface TermDraft {
  readonly costModel: string;
  readonly isExpression: boolean;
  readonly weight: string;
  readonly goal: string;
  readonly limit: string;
}

/** Without terms or an aggregator, the server chooses the usual ones. */
export interface ObjectiveDraft {
  readonly terms: readonly TermDraft[];
  readonly aggregator: string;
  readonly parameters: Texts;
}

export interface StepDraft {
  readonly problem: string;
  readonly algorithm: string;
  readonly options: Texts;
  readonly parameters: Texts;
  readonly objective: ObjectiveDraft;
}

export interface Settings {
  readonly effort: Effort;
  readonly timeLimitSeconds: string;
  readonly seed: string;
  readonly threads: string;
}

export const USUAL_SETTINGS: Settings = {
  effort: 'DEFAULT',
  timeLimitSeconds: '',
  seed: '',
  threads: '',
};

export const blankTerm = (costModel: string): TermDraft => ({
  costModel,
  isExpression: costModel === '',
  weight: '',
  goal: '',
  limit: '',
});

export const blankStep = ({ id, defaultAlgorithm }: Problem): StepDraft => ({
  problem: id,
  algorithm: defaultAlgorithm.id,
  options: {},
  parameters: {},
  objective: { terms: [], aggregator: '', parameters: {} },
});

export function stepLike(run: RunSpec, { problems, aggregators }: Catalog): StepDraft {
  const problem = pick(problems, run.problem.id);
  const algorithm = pick(problem.algorithms, run.algorithm.id);
  const { terms, aggregator, parameters } = run.objective;
  return {
    problem: problem.id,
    algorithm: algorithm.id,
    options: textsOf(problem.options, run.options, run.statedOptions ?? []),
    parameters: textsOf(algorithm.parameters, run.parameters),
    objective: {
      aggregator,
      parameters: textsOf(pick(aggregators, aggregator).parameters, parameters),
      terms: terms.map(({ costModel, weight, goal, limit }) => ({
        costModel,
        isExpression: !problem.costModels.some(({ id }) => id === costModel),
        weight: weight === 1 ? '' : String(weight),
        goal: valueText(goal),
        limit: valueText(limit),
      })),
    },
  };
}

export const settingsLike = (run: RunSpec): Settings => ({
  effort: run.effort,
  timeLimitSeconds: valueText(run.timeLimitSeconds),
  seed: String(run.seed),
  threads: String(run.threads),
});

function objectiveInput(
  { terms, aggregator, parameters }: ObjectiveDraft,
  catalog: Catalog,
): ObjectiveInput {
  const stated = terms.map(({ costModel, weight, goal, limit }) => ({
    costModel,
    weight: numberOf(weight),
    goal: numberOf(goal),
    limit: numberOf(limit),
  }));
  return {
    terms: stated.length > 0 ? stated : null,
    aggregator: aggregator || null,
    parameters: aggregator
      ? valuesOf(pick(catalog.aggregators, aggregator).parameters, parameters)
      : null,
  };
}

export function stepInput(step: StepDraft, catalog: Catalog): StepInput {
  const problem = pick(catalog.problems, step.problem);
  return {
    problem: step.problem,
    algorithm: step.algorithm,
    options: valuesOf(problem.options, step.options),
    parameters: valuesOf(pick(problem.algorithms, step.algorithm).parameters, step.parameters),
    objective: objectiveInput(step.objective, catalog),
  };
}

export const settingsInput = (
  settings: Settings,
): Pick<StepInput, 'effort' | 'timeLimitSeconds' | 'seed' | 'threads'> => ({
  effort: settings.effort,
  timeLimitSeconds: numberOf(settings.timeLimitSeconds),
  seed: numberOf(settings.seed),
  threads: numberOf(settings.threads),
});
