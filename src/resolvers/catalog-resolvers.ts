import { Lifecycle, scoped } from 'tsyringe';
import { Arg, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Effort } from '../algorithms/control.js';
import type { ExpressionModel } from '../engine/catalog.js';
import { variableName } from '../engine/objective/expressions.js';
import {
  describeParameters,
  parametersAt,
  type ParameterDescription,
} from '../engine/parameters.js';
import { problemById, allProblems } from '../problems/index.js';
import type { Problem } from '../problems/problem.js';
import * as schema from '../schema/catalog.js';
import { EffortEnum } from '../schema/enums.js';
import type { Aggregator, Algorithm, CostModel } from '../sdk/index.js';
import { CatalogService } from '../services/catalog-service.js';
import { withoutNulls } from './inputs.js';

const problemFilter = (): ReturnType<typeof Arg> =>
  Arg('problem', () => ID, { nullable: true, description: 'Only those of this problem.' });

const checked = (problem: string | null | undefined): string | undefined =>
  problem == null ? undefined : problemById(problem).id;

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => schema.Problem)
export class ProblemResolver {
  constructor(private readonly catalogs: CatalogService) {}

  @Query(() => [schema.Problem], { description: 'All problems.' })
  problems(): readonly Problem[] {
    return allProblems();
  }

  @FieldResolver(() => [schema.Parameter], { description: 'What `options` may hold.' })
  options(@Root() problem: Problem): ParameterDescription[] {
    return describeParameters(problem.options);
  }

  @FieldResolver(() => schema.Algorithm, { description: 'The algorithm of a run that names none.' })
  async defaultAlgorithm(@Root() { id, defaultAlgorithm }: Problem): Promise<Algorithm> {
    return (await this.catalogs.catalog()).algorithm(id, defaultAlgorithm);
  }

  @FieldResolver(() => [schema.Algorithm], { description: 'The algorithms that solve it.' })
  async algorithms(@Root() { id }: Problem): Promise<Algorithm[]> {
    return (await this.catalogs.catalog()).algorithms(id);
  }

  @FieldResolver(() => [schema.CostModel], { description: 'The costs of its solutions.' })
  async costModels(@Root() { id }: Problem): Promise<CostModel[]> {
    return (await this.catalogs.catalog()).costModels(id);
  }

  @FieldResolver(() => [schema.Variable], {
    description: 'The names that a `total` expression may use.',
  })
  async totalVariables(@Root() problem: Problem): Promise<schema.Variable[]> {
    return (await this.costModels(problem)).map(({ id, summary }) => ({
      name: variableName(id),
      summary,
    }));
  }
}

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => schema.Algorithm)
export class AlgorithmResolver {
  constructor(private readonly catalogs: CatalogService) {}

  @Query(() => [schema.Algorithm], { description: 'The algorithms of all loaded plugins.' })
  async algorithms(@problemFilter() problem?: string | null): Promise<Algorithm[]> {
    return (await this.catalogs.catalog()).algorithms(checked(problem));
  }

  @FieldResolver(() => [schema.Parameter], { description: 'What `parameters` may hold.' })
  parameters(
    @Root() algorithm: Algorithm,
    @Arg('effort', () => EffortEnum, {
      defaultValue: 'default',
      description: 'Give the defaults of this effort.',
    })
    effort: Effort,
  ): ParameterDescription[] {
    return parametersAt(algorithm, effort);
  }
}

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => schema.CostModel)
export class CostModelResolver {
  constructor(private readonly catalogs: CatalogService) {}

  @Query(() => [schema.CostModel], {
    description: "The plugins' cost models, and the latest version of each registered one.",
  })
  async costModels(@problemFilter() problem?: string | null): Promise<CostModel[]> {
    return (await this.catalogs.catalog()).costModels(checked(problem));
  }

  @Mutation(() => schema.CostModel, {
    description: 'Stores an expression as a cost model, usable at once.',
  })
  registerCostModel(
    @Arg('input', () => schema.RegisterCostModelInput, { description: 'Its id and expression.' })
    input: schema.RegisterCostModelInput,
  ): Promise<ExpressionModel> {
    return this.catalogs.register(withoutNulls(input));
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: 'Its expression for one net, if it has one.',
  })
  perNet(@Root() { perNet }: CostModel): string | undefined {
    return typeof perNet === 'string' ? perNet : undefined;
  }
}

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => schema.Aggregator)
export class AggregatorResolver {
  constructor(private readonly catalogs: CatalogService) {}

  @Query(() => [schema.Aggregator], {
    description: 'The ways to combine the terms of an objective.',
  })
  async aggregators(): Promise<Aggregator[]> {
    return (await this.catalogs.catalog()).aggregators;
  }

  @FieldResolver(() => [schema.Parameter], {
    description: "What an objective's `parameters` may hold.",
  })
  parameters(@Root() aggregator: Aggregator): ParameterDescription[] {
    return describeParameters(aggregator.parameters);
  }
}
