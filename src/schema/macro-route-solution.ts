import { Field, Float, Int, ObjectType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Solution } from './solution.js';

@ObjectType()
abstract class Stretch {
  @Field(() => Float, {
    description: "Where it begins, along the channel, in the given floorplan's coordinates.",
  })
  from!: number;

  @Field(() => Float, { description: 'Where it ends.' })
  to!: number;
}

@ObjectType({
  description: 'The wall between two rooms, from one junction to the next.',
  simpleResolvers: true,
})
export class Channel extends Stretch {
  @Field({ description: 'Whether it runs up and down.' })
  vertical!: boolean;

  @Field(() => Float, { description: 'Its x if it is vertical, else its y.' })
  position!: number;

  @Field(() => Int, { description: 'The most wires that lie side by side in it.' })
  density!: number;

  @Field(() => Float, { description: 'The width that they need.' })
  width!: number;
}

@ObjectType({ description: 'The part of a channel that a net uses.', simpleResolvers: true })
class ChannelSpan extends Stretch {
  @Field(() => Int, { description: 'Its place among the `channels`, from 0.' })
  channel!: number;
}

@ObjectType({ description: 'The route of one net through the channels.', simpleResolvers: true })
export class ChannelRoute {
  @Field({ description: "The net's name." })
  name!: string;

  @Field(() => Float, { description: 'The length of its spans.' })
  length!: number;

  @Field(() => [ChannelSpan], { description: 'Where it runs.' })
  spans!: readonly ChannelSpan[];
}

export const ChannelConnection = connectionOf(Channel, 'Channel');
export const ChannelRouteConnection = connectionOf(ChannelRoute, 'ChannelRoute');

@ObjectType({ implements: Solution, description: 'A route through the channels for each net.' })
export class MacroRouteSolution extends Solution {}
