import { Field, Float, ObjectType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Orientation, Rectangle } from './geometry.js';

@ObjectType({
  description: 'A block in a layout that has room for its channels.',
  simpleResolvers: true,
})
export class LaidBlock extends Rectangle {
  @Field({ description: 'Its name.' })
  name!: string;

  @Field(() => Orientation, { description: 'How it is turned.' })
  orientation!: string;
}

export const LaidBlockConnection = connectionOf(LaidBlock, 'LaidBlock');

@ObjectType({
  description: 'Blocks with wiring space round them.',
})
export class BlockLayout {
  @Field(() => Float, { description: 'Its width, border channels included.' })
  width!: number;

  @Field(() => Float, { description: 'Its height, border channels included.' })
  height!: number;
}
