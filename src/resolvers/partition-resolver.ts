import { Arg, Args, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import { nameAt } from '../domain/names.js';
import type { PartitionDetail } from '../problems/partition/detail.js';
import { PageArgs } from '../schema/connection.js';
import {
  CutNetConnection,
  PartitionBlock,
  PartitionSolution,
  PartitionVertexConnection,
  type CutNet,
  type PartitionVertex,
} from '../schema/partition-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import { bounded, slice, type Slice } from './paging.js';

type Solution = SolutionView<PartitionDetail>;

@Resolver(() => PartitionSolution)
export class PartitionResolver {
  @FieldResolver(() => [PartitionBlock], {
    description: 'The blocks, with their weights and limits.',
  })
  async blocks(@Root() solution: Solution): Promise<PartitionBlock[]> {
    const { blockWeight, blockStart, targetWeight, minWeight, maxWeight } = await solution.detail();
    return Array.from(blockWeight, (weight, index) => ({
      index,
      vertexCount: blockStart[index + 1] - blockStart[index],
      weight,
      targetWeight: targetWeight[index],
      minWeight: minWeight[index],
      maxWeight: maxWeight[index],
    }));
  }

  @FieldResolver(() => PartitionVertexConnection, {
    description: "The vertices, in the circuit's order.",
  })
  async vertices(
    @Root() solution: Solution,
    @Args() page: PageArgs,
    @Arg('block', () => Int, { nullable: true, description: 'Only those of this block.' })
    block?: number | null,
  ): Promise<Slice<PartitionVertex>> {
    const { partition, vertexWeight, vertexNames, blockStart, members } = await solution.detail();
    const vertex = (index: number): PartitionVertex => ({
      index,
      name: nameAt(vertexNames, index),
      weight: vertexWeight[index],
      block: partition[index],
    });
    if (block == null) return slice(page, partition.length, vertex);
    const start = blockStart[bounded('block', block, 0, blockStart.length - 2)];
    return slice(page, blockStart[block + 1] - start, (position) =>
      vertex(members[start + position]),
    );
  }

  @FieldResolver(() => CutNetConnection, {
    description: 'The nets that touch more than one block.',
  })
  async cutNets(@Root() solution: Solution, @Args() page: PageArgs): Promise<Slice<CutNet>> {
    const { index, names, weight, pins, blocks } = (await solution.detail()).cutNets;
    return slice(page, index.length, (position) => ({
      index: index[position],
      name: nameAt(names, position),
      weight: weight[position],
      pins: pins[position],
      blocks: blocks[position],
    }));
  }
}
