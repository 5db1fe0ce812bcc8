import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import type { ChannelLayout } from '../domain/macro-route/layout.js';
import { BlockLayout } from '../schema/block-layout.js';
import { PageArgs } from '../schema/connection.js';
import * as schema from '../schema/macro-route-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import { sliceOf, type Slice } from './paging.js';

type Solution = SolutionView<ChannelLayout>;

@Resolver(() => schema.MacroRouteSolution)
export class MacroRouteResolver {
  @FieldResolver(() => BlockLayout, {
    description: "The floorplan, spread to its channels' widths.",
  })
  layout(@Root() solution: Solution): Promise<ChannelLayout> {
    return solution.detail();
  }

  @FieldResolver(() => schema.ChannelConnection, { description: 'The edges of the channel graph.' })
  async channels(
    @Root() solution: Solution,
    @Args() page: PageArgs,
  ): Promise<Slice<schema.Channel>> {
    return sliceOf(page, (await solution.detail()).channels);
  }

  @FieldResolver(() => schema.ChannelRouteConnection, {
    description: "The nets, in the circuit's order.",
  })
  async channelRoutes(
    @Root() solution: Solution,
    @Args() page: PageArgs,
  ): Promise<Slice<schema.ChannelRoute>> {
    return sliceOf(page, (await solution.detail()).nets);
  }
}
