import { Lifecycle, scoped } from 'tsyringe';
import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { ShareArgs, Viewer } from '../schema/access.js';
import { CostModel } from '../schema/catalog.js';
import { Circuit } from '../schema/circuit.js';
import { Flow } from '../schema/flow.js';
import { Run } from '../schema/run.js';
import { Study } from '../schema/study.js';
import { CatalogService } from '../services/catalog-service.js';
import { CircuitService } from '../services/circuit-service.js';
import { FlowService } from '../services/flow-service.js';
import { RunService } from '../services/run-service.js';
import { SharingService } from '../services/sharing-service.js';
import { StudyService } from '../services/study-service.js';
import type { CircuitRecord } from '../storage/circuit-store.js';
import type { CostModelRecord } from '../storage/cost-model-store.js';
import type { FlowRecord } from '../storage/flow-store.js';
import type { RunRecord } from '../storage/run-record.js';
import type { StudyRecord } from '../storage/study-store.js';
import type { Context } from './context.js';

@scoped(Lifecycle.ContainerScoped)
@Resolver()
export class AccessResolver {
  constructor(
    private readonly sharing: SharingService,
    private readonly catalogs: CatalogService,
    private readonly circuits: CircuitService,
    private readonly runs: RunService,
    private readonly flows: FlowService,
    private readonly studies: StudyService,
  ) {}

  @Query(() => Viewer, { description: 'Who you are.' })
  viewer(@Ctx() { viewer }: Context): Viewer {
    return viewer;
  }

  @Mutation(() => Circuit, {
    description: 'Lets every user read a circuit, download it, and start runs of their own on it.',
  })
  async shareCircuit(@Args() { id, shared }: ShareArgs): Promise<CircuitRecord> {
    return this.sharing.share('circuits', await this.circuits.owned(id), shared ?? true);
  }

  @Mutation(() => Run, {
    description:
      "Lets every user read and follow a run, with its solutions and its circuit's name and size.",
  })
  async shareRun(@Args() { id, shared }: ShareArgs): Promise<RunRecord> {
    return this.sharing.share('runs', await this.runs.owned(id), shared ?? true);
  }

  @Mutation(() => Flow, { description: 'Shares a flow and the runs of all its steps.' })
  async shareFlow(@Args() { id, shared }: ShareArgs): Promise<FlowRecord> {
    return this.sharing.share('flows', await this.flows.owned(id), shared ?? true);
  }

  @Mutation(() => Study, { description: 'Shares a study and all its runs.' })
  async shareStudy(@Args() { id, shared }: ShareArgs): Promise<StudyRecord> {
    return this.sharing.share('studies', await this.studies.owned(id), shared ?? true);
  }

  @Mutation(() => CostModel, {
    description: 'Offers a registered cost model to every user who has none of the same id.',
  })
  shareCostModel(
    @Args() { id, shared }: ShareArgs,
    @Arg('problem', () => ID, {
      nullable: true,
      description: 'Its problem, if the id is registered for several.',
    })
    problem?: string | null,
  ): Promise<CostModelRecord> {
    return this.catalogs.share(id, problem ?? undefined, shared ?? true);
  }
}
