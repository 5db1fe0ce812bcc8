import { inject, Lifecycle, scoped, type DependencyContainer } from 'tsyringe';
import { NetkilnError, refusal } from '../domain/errors.js';
import { Catalog, type ExpressionModel } from '../engine/catalog.js';
import { needsOf, variableName, withDependencies } from '../engine/objective/expressions.js';
import { ID_PATTERN, ID_RULE } from '../engine/catalog.js';
import { problemById } from '../problems/index.js';
import type { CostModel } from '../sdk/cost-model.js';
import { CostModelStore, type CostModelRecord } from '../storage/cost-model-store.js';
import { SCOPE, SETTINGS, type Settings } from './settings.js';
import { Viewer } from './viewer.js';

const MAX_SUMMARY_LENGTH = 1000;

export type CostModelRequest = Omit<ExpressionModel, 'summary' | 'version'> & { summary?: string };

type Named = Pick<ExpressionModel, 'id' | 'problem'>;

interface Loaded {
  readonly catalog: Catalog;
  readonly registered: readonly CostModelRecord[];
}

/** Whether a `total` expression could not tell the two apart. */
const isRival = (one: Named, other: Named): boolean =>
  one.problem === other.problem && variableName(one.id) === variableName(other.id);

/** The plugins that a request can use, with the viewer's own cost models and the shared ones. */
@scoped(Lifecycle.ContainerScoped)
export class CatalogService {
  private loading: Promise<Loaded> | undefined;

  constructor(
    @inject(SCOPE) private readonly scope: DependencyContainer,
    private readonly viewer: Viewer,
    private readonly store: CostModelStore,
    @inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async catalog(): Promise<Catalog> {
    return (await this.load()).catalog;
  }

  /** Checks an expression and stores it as the next version of its id. */
  async register(request: CostModelRequest): Promise<CostModelRecord> {
    const { id, perNet, total } = request;
    const problem = problemById(request.problem);
    if (!ID_PATTERN.test(id)) throw refusal(ID_RULE);
    const source = perNet ?? total;
    if (source === undefined || (perNet !== undefined && total !== undefined)) {
      throw refusal('a cost model has exactly one of perNet and total');
    }
    if ((request.summary?.length ?? 0) > MAX_SUMMARY_LENGTH) {
      throw refusal(`a summary may have ${MAX_SUMMARY_LENGTH} characters`);
    }

    const { catalog, registered } = await this.load();
    catalog.admitted(source);
    const namesake = registered.find((model) => isRival(model, request));
    const isOwn = namesake?.owner === this.viewer.name;
    // It takes the place of its own earlier version, or of what another user shares.
    const others = catalog
      .costModels(problem.id)
      .filter((model) => model !== namesake || (isOwn && model.id !== id));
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

    const version = await this.store.insert(this.viewer.name, model);
    this.loading = undefined;
    return { ...model, version, owner: this.viewer.name, shared: isOwn && namesake.shared };
  }

  async share(id: string, problem: string | undefined, shared: boolean): Promise<CostModelRecord> {
    const { catalog, registered } = await this.load();
    const named = registered.filter(
      (one) => one.id === id && one.problem === (problem ?? one.problem),
    );
    const own = named.filter(({ owner }) => owner === this.viewer.name);
    const candidates = own.length > 0 ? own : named;
    if (candidates.length > 1) {
      const problems = candidates.map((one) => one.problem).join(' and ');
      throw new NetkilnError(
        'BAD_USER_INPUT',
        `"${id}" is registered for ${problems}: give the problem`,
      );
    }
    const model = this.viewer.owned(candidates.at(0), `registered cost model "${id}"`);
    if (!shared) await this.store.unshare(model);
    else if (!model.shared) {
      const used = withDependencies<CostModel>([model], catalog.costModels(model.problem));
      const hidden = registered.find((one) => one !== model && !one.shared && used.includes(one));
      if (hidden)
        throw new NetkilnError('CONFLICT', `"${id}" uses "${hidden.id}": share that first`);
      if (!(await this.store.share(model))) {
        throw new NetkilnError(
          'CONFLICT',
          `another user shares a cost model "${id}": choose another id`,
        );
      }
    }
    this.loading = undefined;
    return { ...model, shared };
  }

  /** A failure is not kept, since a subscription's scope outlasts an outage of the store. */
  private load(): Promise<Loaded> {
    return (this.loading ??= this.read().catch((thrown: unknown) => {
      this.loading = undefined;
      throw thrown;
    }));
  }

  private async read(): Promise<Loaded> {
    const all = await this.store.latest(this.viewer.name);
    // What others share never changes the meaning of an id that the viewer has already.
    const installed = Catalog.of(this.scope).costModels();
    const registered = all.filter(({ owner }) => owner === this.viewer.name);
    for (const model of all.filter(({ owner }) => owner !== this.viewer.name)) {
      if (![...installed, ...registered].some((known) => isRival(known, model)))
        registered.push(model);
    }
    const { expressionLength } = this.settings.limits;
    return { catalog: Catalog.of(this.scope, registered, expressionLength), registered };
  }
}
