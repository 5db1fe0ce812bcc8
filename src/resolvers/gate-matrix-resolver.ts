import { Args, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import type { MatrixLayout, MatrixWire } from '../domain/gate-matrix/layout.js';
import { PageArgs } from '../schema/connection.js';
import * as schema from '../schema/gate-matrix-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import { slice, sliceOf, type Slice } from './paging.js';

type Solution = SolutionView<MatrixLayout>;

@Resolver(() => schema.GateMatrixSolution)
export class GateMatrixResolver {
  @FieldResolver(() => Int, { description: 'The tracks that its wires take.' })
  async tracks(@Root() solution: Solution): Promise<number> {
    return (await solution.detail()).tracks;
  }

  @FieldResolver(() => schema.MatrixColumnConnection, {
    description: 'The gates, from left to right.',
  })
  async columns(
    @Root() solution: Solution,
    @Args() page: PageArgs,
  ): Promise<Slice<schema.MatrixColumn>> {
    const { order } = await solution.detail();
    return slice(page, order.length, (column) => ({ column, gate: order[column] }));
  }

  @FieldResolver(() => schema.MatrixWireConnection, {
    description: 'The nets that touch a gate, in order.',
  })
  async wires(@Root() solution: Solution, @Args() page: PageArgs): Promise<Slice<MatrixWire>> {
    return sliceOf(page, (await solution.detail()).wires);
  }
}
