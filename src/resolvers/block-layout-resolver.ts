import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import type { BlockLayout } from '../domain/macro-route/layout.js';
import * as schema from '../schema/block-layout.js';
import { PageArgs } from '../schema/connection.js';
import { sliceOf, type Slice } from './paging.js';

@Resolver(() => schema.BlockLayout)
export class BlockLayoutResolver {
  @FieldResolver(() => schema.LaidBlockConnection, {
    description: "The blocks, in the circuit's order.",
  })
  blocks(@Root() layout: BlockLayout, @Args() page: PageArgs): Slice<schema.LaidBlock> {
    return sliceOf(page, layout.blocks);
  }
}
