import { Lifecycle, scoped } from 'tsyringe';
import { Arg, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { satisfies } from '../engine/views.js';
import { problemById } from '../problems/index.js';
import { FileLink } from '../schema/file.js';
import { EvaluateInput, Solution } from '../schema/solution.js';
import { CircuitService } from '../services/circuit-service.js';
import { EvaluationService } from '../services/evaluation-service.js';
import type { SolutionView } from '../services/solution-service.js';
import type { Context } from './context.js';
import { sourceFileOf, withoutNulls } from './inputs.js';

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Solution)
export class SolutionResolver {
  constructor(
    private readonly evaluations: EvaluationService,
    private readonly circuits: CircuitService,
  ) {}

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
  async files(
    @Root() { problem, circuitId, runId, member = 0 }: SolutionView,
    @Ctx() { baseUrl }: Context,
  ): Promise<FileLink[]> {
    if (runId === undefined || circuitId === undefined) return [];
    const { views } = await this.circuits.behind({ circuitId });
    const files = problemById(problem).files.filter(({ needs }) => satisfies(views, needs));
    return files.map(({ name, mediaType }) => ({
      name,
      mediaType,
      url: `${baseUrl}/runs/${runId}/solutions/${member}/${name}`,
    }));
  }
}
