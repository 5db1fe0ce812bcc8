import { Field, Float, Int, ObjectType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Orientation, Rectangle } from './geometry.js';
import { Solution } from './solution.js';

@ObjectType({
  description: 'A block as it lies in a floorplan, without its halo.',
  simpleResolvers: true,
})
export class FloorplanBlock extends Rectangle {
  @Field(() => Int, { description: 'Its place among the blocks, from 0.' })
  index!: number;

  @Field({ description: "The block's name." })
  name!: string;

  @Field(() => Orientation, { description: 'How it is turned.' })
  orientation!: string;

  @Field(() => Int, {
    description: "0 for the design's own shape, and from 1 for its alternatives.",
  })
  implementation!: number;

  @Field({ description: 'Whether that implementation can change its aspect ratio.' })
  soft!: boolean;

  @Field({ description: 'Whether it was pre-placed.' })
  fixed!: boolean;
}

@ObjectType({ description: 'A pad, or a pin of a block or pad.', simpleResolvers: true })
export class FloorplanPoint {
  @Field({ description: 'The name of the pad, or of the block or pad that has the pin.' })
  name!: string;

  @Field({ nullable: true, description: "A pin's net. Null among `pads`." })
  net?: string;

  @Field(() => Float, { description: 'Its distance to the right of the origin.' })
  x!: number;

  @Field(() => Float, { description: 'Its distance above the origin.' })
  y!: number;
}

@ObjectType({ description: 'Two blocks that share nets.', simpleResolvers: true })
export class Adjacency {
  @Field({ description: 'The name of one.' })
  first!: string;

  @Field({ description: 'The name of the other.' })
  second!: string;

  @Field({ description: 'Whether their rooms in the rectangular dual share a wall.' })
  kept!: boolean;
}

export const FloorplanBlockConnection = connectionOf(FloorplanBlock, 'FloorplanBlock');
export const FloorplanPointConnection = connectionOf(FloorplanPoint, 'FloorplanPoint');
export const AdjacencyConnection = connectionOf(Adjacency, 'Adjacency');

@ObjectType({ implements: Solution, description: 'A place and a shape for each block.' })
export class FloorplanSolution extends Solution {}
