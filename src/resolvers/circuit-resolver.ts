import { Lifecycle, scoped } from 'tsyringe';
import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { satisfies } from '../engine/views.js';
import { allProblems } from '../problems/index.js';
import type { Problem as ProblemDefinition } from '../problems/problem.js';
import { Problem } from '../schema/catalog.js';
import { Circuit, CircuitConnection, ImportCircuitInput } from '../schema/circuit.js';
import { PageArgs } from '../schema/connection.js';
import { FileLink } from '../schema/file.js';
import { RunConnection } from '../schema/run.js';
import { CircuitService } from '../services/circuit-service.js';
import { RunService } from '../services/run-service.js';
import type { CircuitRecord } from '../storage/circuit-store.js';
import type { Page } from '../storage/page.js';
import type { RunRecord } from '../storage/run-record.js';
import type { Context } from './context.js';
import { sourceFileOf, withoutNulls } from './inputs.js';
import { pageRequest } from './paging.js';

const circuitId = (): ReturnType<typeof Arg> =>
  Arg('id', () => ID, { description: "The circuit's id." });

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Circuit)
export class CircuitResolver {
  constructor(
    private readonly circuitService: CircuitService,
    private readonly runService: RunService,
  ) {}

  @Query(() => Circuit, { nullable: true, description: 'One circuit, or null if there is none.' })
  circuit(@circuitId() id: string): Promise<CircuitRecord | undefined> {
    return this.circuitService.find(id);
  }

  @Query(() => CircuitConnection, { description: 'All circuits, newest first.' })
  circuits(@Args() page: PageArgs): Promise<Page<CircuitRecord>> {
    return this.circuitService.page(pageRequest(page));
  }

  @Mutation(() => Circuit, {
    description: 'Reads and stores a circuit. On any error it stores nothing.',
  })
  importCircuit(
    @Arg('input', { description: 'Its name and files.' }) input: ImportCircuitInput,
  ): Promise<CircuitRecord> {
    const { name, files } = withoutNulls(input);
    return this.circuitService.import(name, files.map(sourceFileOf));
  }

  @Mutation(() => ID, { description: 'Deletes a circuit and returns its id.' })
  async deleteCircuit(
    @circuitId() id: string,
    @Arg('withRuns', () => Boolean, {
      defaultValue: false,
      description:
        'Cancel and delete its runs too. Without this, a circuit that has runs is refused.',
    })
    withRuns: boolean,
  ): Promise<string> {
    if (withRuns) await this.runService.deleteAllOf(id);
    await this.circuitService.delete(id);
    return id;
  }

  @FieldResolver(() => [Problem], { description: 'The problems that it supports.' })
  problems(@Root() { views }: CircuitRecord): ProblemDefinition[] {
    return allProblems().filter(({ needs }) => satisfies(views, needs));
  }

  @FieldResolver(() => [String], {
    description: 'What was left out of its files or assumed. Repeats are counted and not listed.',
  })
  warnings(@Root() circuit: CircuitRecord): readonly string[] {
    return this.circuitService.warningsOf(circuit);
  }

  @FieldResolver(() => [FileLink], {
    description:
      'Its files, exactly as they were imported, and last the netlist that RTL was mapped to.',
  })
  async files(@Root() { id }: CircuitRecord, @Ctx() { baseUrl }: Context): Promise<FileLink[]> {
    return (await this.circuitService.fileNames(id)).map((name, position) => ({
      name,
      mediaType: 'application/octet-stream',
      url: `${baseUrl}/circuits/${id}/files/${position}`,
    }));
  }

  @FieldResolver(() => RunConnection, { name: 'runs', description: 'Its runs, newest first.' })
  runsOfCircuit(@Root() { id }: CircuitRecord, @Args() page: PageArgs): Promise<Page<RunRecord>> {
    return this.runService.page({ circuitId: id }, pageRequest(page));
  }
}
