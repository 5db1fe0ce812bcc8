import { Lifecycle, scoped } from 'tsyringe';
import { FieldResolver, Int, Resolver, Root } from 'type-graphql';
import { commandLine } from '../engine/command-line.js';
import { buildsOn } from '../engine/load-circuit.js';
import { satisfies } from '../engine/views.js';
import { problemById, allProblems } from '../problems/index.js';
import type { Problem as ProblemDefinition } from '../problems/problem.js';
import { Problem } from '../schema/catalog.js';
import { Run } from '../schema/run.js';
import { CatalogService } from '../services/catalog-service.js';
import { CircuitService } from '../services/circuit-service.js';
import type { RunRecord } from '../storage/run-record.js';
import { RunStore } from '../storage/run-store.js';

/** The fields that repeat a run elsewhere, or go on from it. */
@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Run)
export class SequelResolver {
  constructor(
    private readonly catalogs: CatalogService,
    private readonly circuits: CircuitService,
    private readonly runs: RunStore,
  ) {}

  @FieldResolver(() => String, {
    description:
      "The `netkiln run` that repeats it, without any steering, in a folder that has the circuit's files and the solutions that it starts from.",
  })
  async commandLine(@Root() { id, circuitId, spec }: RunRecord): Promise<string> {
    const files = await this.circuits.fileNames(circuitId);
    return commandLine(await this.catalogs.catalog(), spec, files, await this.runs.inheritance(id));
  }

  @FieldResolver(() => Int, {
    nullable: true,
    description: "The member of the earlier run's front that it started from, if one was named.",
  })
  async startFromMember(@Root() { id }: RunRecord): Promise<number | undefined> {
    return (await this.runs.inheritance(id)).member;
  }

  @FieldResolver(() => [Problem], {
    description:
      'The problems that can start from its solution: its own, then those that build on it.',
  })
  async nextProblems(@Root() { circuitId, spec }: RunRecord): Promise<ProblemDefinition[]> {
    const own = problemById(spec.problem);
    const { views } = await this.circuits.behind({ circuitId });
    if (!satisfies(views, own.yields?.needs)) return [own];
    return [own, ...allProblems().filter(({ id }) => id !== own.id && buildsOn(id, own.id))];
  }
}
