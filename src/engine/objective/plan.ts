import { NetkilnError, refusal } from '../../domain/errors.js';
import type { Problem } from '../../problems/problem.js';
import type { ObjectiveRequest } from '../../sdk/algorithm.js';
import type { CostModel } from '../../sdk/cost-model.js';
import type { Catalog, Entry, ExpressionModel } from '../catalog.js';
import { parseParameters } from '../parameters.js';
import type { ObjectiveSpec, TermSpec } from '../spec.js';
import { inlineModel, withDependencies } from './expressions.js';

const DEFAULT_AGGREGATOR = 'weighted-sum';
const MAX_TERMS = 16;
/** The exact hypervolume takes time exponential in the number of terms. */
const MAX_FRONT_TERMS = 6;

/** Validates an objective. `models` are the cost models that it uses, each after those it uses. */
export function planObjective(
  catalog: Catalog,
  problem: Problem,
  request: ObjectiveRequest,
): { objective: ObjectiveSpec; models: Entry<CostModel>[] } {
  if (request.terms.length > MAX_TERMS) {
    throw new NetkilnError('LIMIT_EXCEEDED', `an objective may have ${MAX_TERMS} terms`);
  }
  const terms = request.terms.map(planTerm);
  const ids = terms.map((term) => term.costModel);
  const repeated = ids.find((id, index) => ids.indexOf(id) !== index);
  if (repeated !== undefined) throw refusal(`the objective has two terms for "${repeated}"`);
  const weighted = terms.filter((term) => term.weight > 0);
  if (weighted.length === 0) throw refusal('the objective needs a term with a positive weight');

  const aggregator = catalog.aggregator(request.aggregator ?? DEFAULT_AGGREGATOR);
  if (aggregator.unweighted && weighted.some((term) => term.weight !== 1)) {
    throw refusal(`aggregator "${aggregator.id}" has no use for weights; leave them out`);
  }
  if (aggregator.front && (weighted.length < 2 || weighted.length > MAX_FRONT_TERMS)) {
    throw refusal(`a front takes 2 to ${MAX_FRONT_TERMS} terms, not ${weighted.length}`);
  }
  const kind = `${aggregator.id} parameter`;
  const isBareList =
    request.aggregator === undefined &&
    weighted.length > 1 &&
    weighted.every((term) => term.weight === 1);
  const usual = problem.normalises && isBareList ? { normalise: true } : undefined;
  const parameters = parseParameters(aggregator.parameters, request.parameters ?? usual, kind);

  const known = catalog.costModels(problem.id);
  const models = withDependencies<Entry<CostModel>>(
    ids.map(
      (id) =>
        known.find((model) => model.id === id) ?? inlineModel(problem, known, catalog.admitted(id)),
    ),
    known,
  );
  const expressions = (
    models.filter(({ plugin }) => plugin === undefined) as ExpressionModel[]
  ).map(({ id, problem, summary, perNet, total, version }) => ({
    id,
    problem,
    summary,
    perNet,
    total,
    version,
  }));
  return { objective: { terms, aggregator: aggregator.id, parameters, expressions }, models };
}

function planTerm({ costModel, weight = 1, goal, limit }: ObjectiveRequest['terms'][0]): TermSpec {
  if (![weight, goal ?? 0, limit ?? 0].every(Number.isFinite)) {
    throw refusal(`the weight, goal and limit of "${costModel}" must be finite numbers`);
  }
  if (weight < 0) throw refusal(`the weight of "${costModel}" is negative`);
  if (goal !== undefined && limit !== undefined && goal > limit) {
    throw refusal(`the goal ${goal} of "${costModel}" lies above its limit ${limit}`);
  }
  return { costModel: costModel.trim(), weight, goal, limit };
}
