import { Lifecycle, scoped } from 'tsyringe';
import { Arg, Args, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import { problemById } from '../problems/index.js';
import type { Problem as ProblemDefinition } from '../problems/problem.js';
import { Algorithm, Problem } from '../schema/catalog.js';
import { Circuit } from '../schema/circuit.js';
import { PageArgs } from '../schema/connection.js';
import { Run, RunConnection, RunFilter } from '../schema/run.js';
import { Solution } from '../schema/solution.js';
import { StartRunInput } from '../schema/start-run.js';
import type { Declaration } from '../sdk/declaration.js';
import { CatalogService } from '../services/catalog-service.js';
import { CircuitService } from '../services/circuit-service.js';
import { RunService } from '../services/run-service.js';
import { SolutionService, type SolutionView } from '../services/solution-service.js';
import type { CircuitRecord } from '../storage/circuit-store.js';
import type { Page } from '../storage/page.js';
import type { RunRecord } from '../storage/run-record.js';
import { sourceFileOf, withoutNulls } from './inputs.js';
import { pageRequest } from './paging.js';

export const runId = (): ReturnType<typeof Arg> =>
  Arg('id', () => ID, { description: "The run's id." });

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Run)
export class RunResolver {
  constructor(
    private readonly runService: RunService,
    private readonly circuits: CircuitService,
    private readonly catalogs: CatalogService,
    private readonly solutions: SolutionService,
  ) {}

  @Query(() => Run, { nullable: true, description: 'One run, or null if there is none.' })
  run(@runId() id: string): Promise<RunRecord | undefined> {
    return this.runService.find(id);
  }

  @Query(() => RunConnection, { description: 'Runs, newest first.' })
  runs(
    @Arg('filter', () => RunFilter, { nullable: true, description: 'Which runs: all by default.' })
    filter: RunFilter | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<RunRecord>> {
    return this.runService.page(withoutNulls(filter ?? {}), pageRequest(page));
  }

  @Mutation(() => Run, {
    description: 'Stores a run and queues it. What cannot be solved or honoured is refused here.',
  })
  startRun(
    @Arg('input', { description: 'What to run.' }) input: StartRunInput,
  ): Promise<RunRecord> {
    const { startFromFile, ...request } = withoutNulls(input);
    return this.runService.start({
      ...request,
      steering: request.steering?.map((command) => withoutNulls(command)),
      startFromFile: startFromFile && sourceFileOf(startFromFile),
    });
  }

  @Mutation(() => Run, {
    description: 'Stops a run, and returns it once it has ended with its best solution so far.',
  })
  cancelRun(@runId() id: string): Promise<RunRecord> {
    return this.runService.cancel(id);
  }

  @Mutation(() => ID, {
    description: 'Cancels a run if need be, deletes it with its solutions, and returns its id.',
  })
  async deleteRun(@runId() id: string): Promise<string> {
    await this.runService.delete(id);
    return id;
  }

  @Mutation(() => Int, {
    description:
      'Deletes your runs, flows and studies that ended before a time, and returns the number of runs.',
  })
  pruneRuns(
    @Arg('endedBefore', () => Date, { description: 'The time.' }) endedBefore: Date,
    @Arg('allUsers', () => Boolean, {
      defaultValue: false,
      description: "Everyone's. It needs the role admin.",
    })
    allUsers: boolean,
  ): Promise<number> {
    return this.runService.prune(endedBefore, allUsers);
  }

  @FieldResolver(() => Circuit, { description: 'The circuit.' })
  circuit(@Root() run: RunRecord): Promise<CircuitRecord> {
    return this.circuits.behind(run);
  }

  @FieldResolver(() => Problem, { description: 'The problem.' })
  problem(@Root() { spec }: RunRecord): ProblemDefinition {
    return problemById(spec.problem);
  }

  @FieldResolver(() => Algorithm, { description: 'The algorithm.' })
  async algorithm(@Root() { spec }: RunRecord): Promise<Declaration & { problem: string }> {
    const { problem, algorithm: id } = spec;
    const loaded = (await this.catalogs.catalog())
      .algorithms(problem)
      .find((entry) => entry.id === id);
    return loaded ?? { id, problem, summary: 'Its plugin is no longer loaded.' };
  }

  @FieldResolver(() => Solution, {
    nullable: true,
    description: 'The checked result, once it has ended. Of a front, the best compromise.',
  })
  async solution(
    @Root() run: RunRecord,
    @Arg('member', () => Int, { nullable: true, description: 'Another member of its `front`.' })
    member?: number | null,
  ): Promise<SolutionView | undefined> {
    return (await this.solutions.of(run))[member ?? 0];
  }

  @FieldResolver(() => [Solution], {
    description: 'The trade-off set of a Pareto run, with `solution` first. Empty for other runs.',
  })
  async front(@Root() run: RunRecord): Promise<SolutionView[]> {
    return run.hypervolume === undefined ? [] : this.solutions.of(run);
  }
}
