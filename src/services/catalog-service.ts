import { inject, Lifecycle, scoped, type DependencyContainer } from 'tsyringe';
import { NetkilnError } from '../domain/errors.js';
import { Catalog, type ExpressionModel } from '../engine/catalog.js';
import { needsOf, variableName, withDependencies } from '../engine/objective/expressions.js';
import { ID_PATTERN, ID_RULE } from '../engine/plugin-schema.js';
import { problemById } from '../problems/index.js';
import { CostModelStore } from '../storage/cost-model-store.js';
import { SCOPE } from './settings.js';

const MAX_SUMMARY_LENGTH = 1000;

export type CostModelRequest = Omit<ExpressionModel, 'summary' | 'version'> & { summary?: string };

/** The plugins and registered cost models that a request can use. */
@scoped(Lifecycle.ContainerScoped)
export class CatalogService {
  private loading: Promise<Catalog> | undefined;

  constructor(
    @inject(SCOPE) private readonly scope: DependencyContainer,
    private readonly store: CostModelStore,
  ) {}

  catalog(): Promise<Catalog> {
    return (this.loading ??= this.store.latest().then((own) => Catalog.of(this.scope, own)));
  }

  /** Checks an expression and stores it as the next version of its id. */
  async register(request: CostModelRequest): Promise<ExpressionModel> {
    const { id, perNet, total } = request;
    const problem = problemById(request.problem);
    const refusal = (reason: string): Error => new NetkilnError('BAD_USER_INPUT', reason);
    if (!ID_PATTERN.test(id)) throw refusal(ID_RULE);
    const source = perNet ?? total;
    if (source === undefined || (perNet !== undefined && total !== undefined)) {
      throw refusal('a cost model has exactly one of perNet and total');
    }
    if ((request.summary?.length ?? 0) > MAX_SUMMARY_LENGTH) {
      throw refusal(`a summary may have ${MAX_SUMMARY_LENGTH} characters`);
    }

    const known = (await this.catalog()).costModels(problem.id);
    const others = known.filter((model) => model.id !== id || model.plugin !== undefined);
    const rival = others.find((model) => variableName(model.id) === variableName(id));
    if (rival) {
      const owner =
        rival.plugin === undefined ? 'is registered' : `belongs to plugin ${rival.plugin}`;
      throw new NetkilnError('CONFLICT', `cost model "${rival.id}" ${owner}: choose another id`);
    }

    // Both compile the expression, and throw if it is wrong.
    const model = { id, problem: problem.id, summary: request.summary ?? source, perNet, total };
    needsOf(problem, model);
    withDependencies([model], [...others, model]);

    this.loading = undefined;
    return this.store.insert(model);
  }
}
