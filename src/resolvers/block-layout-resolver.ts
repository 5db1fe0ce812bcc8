import { Args, FieldResolver, Float, Resolver, Root } from 'type-graphql';
import type { BlockLayout } from '../domain/macro-route/layout.js';
import * as schema from '../schema/block-layout.js';
import { PageArgs } from '../schema/connection.js';
import { sliceOf, type Slice } from './paging.js';

@Resolver(() => schema.BlockLayout)
export class BlockLayoutResolver {
  @FieldResolver(() => Float, { description: 'Its left edge: 0, unless pre-placed blocks set it.' })
  x(@Root() { corner }: BlockLayout): number {
    return corner?.[0] ?? 0;
  }

  @FieldResolver(() => Float, { description: 'Its lower edge, likewise.' })
  y(@Root() { corner }: BlockLayout): number {
    return corner?.[1] ?? 0;
  }

  @FieldResolver(() => schema.LaidBlockConnection, {
    description: "The blocks, in the circuit's order.",
  })
  blocks(@Root() layout: BlockLayout, @Args() page: PageArgs): Slice<schema.LaidBlock> {
    return sliceOf(page, layout.blocks);
  }
}
