import { FieldResolver, Resolver, Root } from 'type-graphql';
import type { BlockLayout as Layout } from '../domain/macro-route/layout.js';
import { BlockLayout } from '../schema/block-layout.js';
import { CompactSolution } from '../schema/compact-solution.js';
import type { SolutionView } from '../services/solution-service.js';

type Solution = SolutionView<Layout>;

@Resolver(() => CompactSolution)
export class CompactResolver {
  @FieldResolver(() => BlockLayout, { description: 'The compacted layout.' })
  layout(@Root() solution: Solution): Promise<Layout> {
    return solution.detail();
  }
}
