import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import type { SynthesisDetail } from '../problems/synthesize/detail.js';
import { PageArgs } from '../schema/connection.js';
import * as schema from '../schema/synthesize-solution.js';
import { TimingPath } from '../schema/timing.js';
import type { SolutionView } from '../services/solution-service.js';
import { sliceOf, type Slice } from './paging.js';

type Solution = SolutionView<SynthesisDetail>;

@Resolver(() => schema.SynthesizeSolution)
export class SynthesizeResolver {
  @FieldResolver(() => [String], { description: "The function's inputs, each a net of that name." })
  async inputs(@Root() solution: Solution): Promise<readonly string[]> {
    return (await solution.detail()).inputs;
  }

  @FieldResolver(() => [schema.LogicPin], { description: "The function's outputs." })
  async outputs(@Root() solution: Solution): Promise<readonly schema.LogicPin[]> {
    return (await solution.detail()).outputs;
  }

  @FieldResolver(() => schema.LogicGateConnection, {
    description: 'The gates, each after those that it reads.',
  })
  async gates(
    @Root() solution: Solution,
    @Args() page: PageArgs,
  ): Promise<Slice<schema.LogicGate>> {
    const { gates } = await solution.detail();
    return sliceOf(page, gates);
  }

  @FieldResolver(() => [schema.CellCount], { description: 'The cells in use, most area first.' })
  async cellCounts(@Root() solution: Solution): Promise<readonly schema.CellCount[]> {
    return (await solution.detail()).cells;
  }

  @FieldResolver(() => TimingPath, {
    nullable: true,
    description: 'The path that sets the delay. Null if every output is constant.',
  })
  async criticalPath(@Root() solution: Solution): Promise<SynthesisDetail['criticalPath']> {
    return (await solution.detail()).criticalPath;
  }
}
