import { Lifecycle, scoped } from 'tsyringe';
import { Arg, ID, Query, Resolver } from 'type-graphql';
import { NetkilnError } from '../domain/errors.js';
import { inlineModel } from '../engine/objective/expressions.js';
import { problemById } from '../problems/index.js';
import { ExpressionCheck } from '../schema/expression.js';
import { CatalogService } from '../services/catalog-service.js';

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => ExpressionCheck)
export class ExpressionResolver {
  constructor(private readonly catalogs: CatalogService) {}

  @Query(() => ExpressionCheck, {
    description: 'Reads an expression as a term of an objective would, and stores nothing.',
  })
  async checkExpression(
    @Arg('problem', () => ID, { description: 'The problem whose solutions it scores.' }) id: string,
    @Arg('expression', { description: 'Its text.' }) expression: string,
  ): Promise<ExpressionCheck> {
    const problem = problemById(id);
    const catalog = await this.catalogs.catalog();
    try {
      const { perNet } = inlineModel(problem, catalog.costModels(id), catalog.admitted(expression));
      return { kind: perNet === undefined ? 'total' : 'perNet' };
    } catch (thrown) {
      if (thrown instanceof NetkilnError) return { error: thrown.toFailure() };
      throw thrown;
    }
  }
}
