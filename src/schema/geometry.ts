import { Field, Float, InputType, ObjectType, registerEnumType } from 'type-graphql';
import { ORIENTATIONS, type Box } from '../domain/place/geometry.js';

const TURNS = [
  'As drawn.',
  'Mirrored left to right.',
  'Mirrored top to bottom.',
  'Turned half round.',
  'W, mirrored left to right.',
  'Turned a quarter anticlockwise.',
  'Turned a quarter clockwise.',
  'E, mirrored left to right.',
];
export const Orientation = Object.fromEntries(ORIENTATIONS.map((name) => [name, name]));
registerEnumType(Orientation, {
  name: 'Orientation',
  description: 'How a cell or block is turned, as DEF and Bookshelf name it.',
  valuesConfig: Object.fromEntries(
    ORIENTATIONS.map((name, at) => [name, { description: TURNS[at] }]),
  ),
});

@InputType('RectangleInput', { description: "An upright rectangle in the design's own units." })
@ObjectType({
  description: "An upright rectangle in the design's own units.",
  simpleResolvers: true,
})
export class Rectangle {
  @Field(() => Float, { description: 'Its left edge.' })
  x!: number;

  @Field(() => Float, { description: 'Its bottom edge.' })
  y!: number;

  @Field(() => Float, { description: 'Its extent in x.' })
  width!: number;

  @Field(() => Float, { description: 'Its extent in y.' })
  height!: number;
}

export function rectangleOf({ left, bottom, right, top }: Box): Pick<Rectangle, keyof Rectangle> {
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}
