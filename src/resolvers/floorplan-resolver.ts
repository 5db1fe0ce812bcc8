import { Args, FieldResolver, Float, Resolver, Root } from 'type-graphql';
import { nameAt } from '../domain/names.js';
import type { FloorplanDetail } from '../problems/floorplan/detail.js';
import { PageArgs } from '../schema/connection.js';
import {
  AdjacencyConnection,
  FloorplanBlockConnection,
  FloorplanPointConnection,
  FloorplanSolution,
  type Adjacency,
  type FloorplanBlock,
  type FloorplanPoint,
} from '../schema/floorplan-solution.js';
import { Rectangle, rectangleOf } from '../schema/geometry.js';
import type { SolutionView } from '../services/solution-service.js';
import { slice, sliceOf, type Slice } from './paging.js';

type Solution = SolutionView<FloorplanDetail>;

@Resolver(() => FloorplanSolution)
export class FloorplanResolver {
  @FieldResolver(() => Rectangle, {
    description: 'The outline or, without one, the box round the blocks and their halos.',
  })
  async chip(@Root() solution: Solution): Promise<Rectangle> {
    return rectangleOf((await solution.detail()).chip);
  }

  @FieldResolver(() => FloorplanBlockConnection, {
    description: "The blocks, in the design's order.",
  })
  async blocks(@Root() solution: Solution, @Args() page: PageArgs): Promise<Slice<FloorplanBlock>> {
    return sliceOf(page, (await solution.detail()).blocks);
  }

  @FieldResolver(() => FloorplanPointConnection, { description: 'The pads, as given or as moved.' })
  async pads(@Root() solution: Solution, @Args() page: PageArgs): Promise<Slice<FloorplanPoint>> {
    return sliceOf(page, (await solution.detail()).pads);
  }

  @FieldResolver(() => FloorplanPointConnection, {
    description: 'The exact position of every pin, net by net.',
  })
  async pins(@Root() solution: Solution, @Args() page: PageArgs): Promise<Slice<FloorplanPoint>> {
    const { pins, cellNames, netNames } = await solution.detail();
    return slice(page, pins.x.length, (pin) => ({
      name: nameAt(cellNames, pins.cell[pin]),
      net: nameAt(netNames, pins.net[pin]),
      x: pins.x[pin],
      y: pins.y[pin],
    }));
  }

  @FieldResolver(() => [String], {
    nullable: true,
    description:
      'Of a slicing floorplan, its normalised Polish expression: block indices, `H` (second on top of first) and `V` (second right of first).',
  })
  async slicingExpression(@Root() solution: Solution): Promise<readonly string[] | undefined> {
    return (await solution.detail()).slicingExpression;
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      'From `milp`: the share of its cost by which it may exceed the optimum; 0 if proved.',
  })
  async optimalityGap(@Root() solution: Solution): Promise<number | undefined> {
    return (await solution.detail()).optimalityGap;
  }

  @FieldResolver(() => AdjacencyConnection, {
    nullable: true,
    description: 'From `rectangular-dual`: the edges of the connection graph, strongest first.',
  })
  async adjacencies(
    @Root() solution: Solution,
    @Args() page: PageArgs,
  ): Promise<Slice<Adjacency> | undefined> {
    const { adjacencies } = await solution.detail();
    return adjacencies && sliceOf(page, adjacencies);
  }
}
