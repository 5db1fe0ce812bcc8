import { Args, FieldResolver, Float, Int, Resolver, Root } from 'type-graphql';
import type { Schedule, ScheduledNode } from '../domain/pipeline/schedule.js';
import { PageArgs } from '../schema/connection.js';
import { PipelineOperationConnection, PipelineSolution } from '../schema/pipeline-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import { sliceOf, type Slice } from './paging.js';

type Solution = SolutionView<Schedule>;

@Resolver(() => PipelineSolution)
export class PipelineResolver {
  @FieldResolver(() => Float, { description: 'The clock period in ns.' })
  async stageDelay(@Root() solution: Solution): Promise<number> {
    return (await solution.detail()).stageDelay;
  }

  @FieldResolver(() => Int, { description: 'The stages up to the last one in use.' })
  async stages(@Root() solution: Solution): Promise<number> {
    return (await solution.detail()).stages;
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description: 'From `milp`: the share by which the optimum may lie below it. 0 is a proof.',
  })
  async optimalityGap(@Root() solution: Solution): Promise<number | undefined> {
    return (await solution.detail()).optimalityGap;
  }

  @FieldResolver(() => PipelineOperationConnection, {
    description: 'The operations, each after its operands.',
  })
  async operations(
    @Root() solution: Solution,
    @Args() page: PageArgs,
  ): Promise<Slice<ScheduledNode>> {
    return sliceOf(page, (await solution.detail()).nodes);
  }
}
