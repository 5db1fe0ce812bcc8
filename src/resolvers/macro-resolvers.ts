import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import type { ChannelLayout } from '../domain/macro-route/layout.js';
import type { CompactDetail } from '../problems/compact/problem.js';
import { PageArgs } from '../schema/connection.js';
import * as schema from '../schema/macro-solutions.js';
import type { SolutionView } from '../services/solution-service.js';
import { sliceOf, type Slice } from './paging.js';

@Resolver(() => schema.BlockLayout)
export class BlockLayoutResolver {
  @FieldResolver(() => schema.LaidBlockConnection, {
    description: "The blocks, in the circuit's order.",
  })
  blocks(@Root() layout: CompactDetail, @Args() page: PageArgs): Slice<schema.LaidBlock> {
    return sliceOf(page, layout.blocks);
  }
}

@Resolver(() => schema.MacroRouteSolution)
export class MacroRouteResolver {
  @FieldResolver(() => schema.BlockLayout, {
    description: "The floorplan, spread to its channels' widths.",
  })
  spread(@Root() solution: SolutionView<ChannelLayout>): Promise<ChannelLayout> {
    return solution.detail();
  }

  @FieldResolver(() => schema.ChannelConnection, { description: 'The edges of the channel graph.' })
  async channels(
    @Root() solution: SolutionView<ChannelLayout>,
    @Args() page: PageArgs,
  ): Promise<Slice<schema.Channel>> {
    return sliceOf(page, (await solution.detail()).channels);
  }

  @FieldResolver(() => schema.ChannelRouteConnection, {
    description: "The nets, in the circuit's order.",
  })
  async channelRoutes(
    @Root() solution: SolutionView<ChannelLayout>,
    @Args() page: PageArgs,
  ): Promise<Slice<schema.ChannelRoute>> {
    return sliceOf(page, (await solution.detail()).nets);
  }
}

@Resolver(() => schema.CompactSolution)
export class CompactResolver {
  @FieldResolver(() => schema.BlockLayout, { description: 'The compacted layout.' })
  layout(@Root() solution: SolutionView<CompactDetail>): Promise<CompactDetail> {
    return solution.detail();
  }
}
