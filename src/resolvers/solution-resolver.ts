import { Lifecycle, scoped } from 'tsyringe';
import { Arg, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { problemById } from '../problems/index.js';
import { FileLink } from '../schema/file.js';
import { EvaluateInput, Solution } from '../schema/solution.js';
import { EvaluationService } from '../services/evaluation-service.js';
import type { SolutionView } from '../services/solution-service.js';
import type { Context } from './context.js';
import { sourceFileOf, withoutNulls } from './inputs.js';

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Solution)
export class SolutionResolver {
  constructor(private readonly evaluations: EvaluationService) {}

  @Query(() => Solution, {
    description: 'Checks a stored or uploaded solution and scores it under any objective.',
  })
  evaluate(
    @Arg('input', { description: 'The solution and the objective.' }) input: EvaluateInput,
  ): Promise<SolutionView> {
    const { file, ...request } = withoutNulls(input);
    return this.evaluations.evaluate({ ...request, file: file && sourceFileOf(file) });
  }

  @FieldResolver(() => [FileLink])
  files(
    @Root() { problem, runId, member = 0 }: SolutionView,
    @Ctx() { baseUrl }: Context,
  ): FileLink[] {
    if (runId === undefined) return [];
    return problemById(problem).files.map(({ name, mediaType }) => ({
      name,
      mediaType,
      url: `${baseUrl}/runs/${runId}/solutions/${member}/${name}`,
    }));
  }
}
