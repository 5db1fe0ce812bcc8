import { Field, Float, Int, ObjectType } from 'type-graphql';
import { AnalysisResult } from './analysis-result.js';

@ObjectType({
  description: 'One way to lay a block out. The first four colours add up to its area.',
  simpleResolvers: true,
})
class BlockShape {
  @Field({ nullable: true, description: 'The module instance, if it is one.' })
  name?: string;

  @Field(() => Float, { description: 'Its width.' })
  width!: number;

  @Field(() => Float, { description: 'Its height.' })
  height!: number;

  @Field(() => Int, { description: 'The most rows that stand on each other.' })
  rows!: number;

  @Field(() => Float, { description: 'Width times height.' })
  area!: number;

  @Field(() => Float, { description: 'The area of the cells.' })
  blue!: number;

  @Field(() => Float, { description: 'Empty area.' })
  black!: number;

  @Field(() => Float, { description: 'Wiring between the cells.' })
  pink!: number;

  @Field(() => Float, { description: 'Wiring to the pins on the frame.' })
  red!: number;

  @Field(() => Float, {
    description: 'Outside the frame: its share of the wiring of the whole. 0 for the whole.',
  })
  green!: number;
}

@ObjectType({
  description: 'The factors of a shape estimate. See the arguments of `Circuit.shape`.',
  simpleResolvers: true,
})
class ShapeFactors {
  @Field(() => Float, { description: 'Horizontal tracks for each net across a horizontal cut.' })
  horizontalCutParallel!: number;

  @Field(() => Float, { description: 'Vertical tracks for each such net.' })
  horizontalCutOrthogonal!: number;

  @Field(() => Float, { description: 'Vertical tracks for each net across a vertical cut.' })
  verticalCutParallel!: number;

  @Field(() => Float, { description: 'Horizontal tracks for each such net.' })
  verticalCutOrthogonal!: number;

  @Field(() => Float, { description: 'Tracks for each pin on the frame.' })
  redShift!: number;
}

@ObjectType({
  description: 'The shape function of a netlist, estimated before layout.',
  simpleResolvers: true,
})
export class ShapeEstimate extends AnalysisResult {
  @Field(() => Float, { description: 'The area of the smallest shape.' })
  area!: number;

  @Field(() => Float, { description: 'From one track to the next.' })
  pitch!: number;

  @Field(() => ShapeFactors, { description: 'As given, or as fitted to `layouts`.' })
  factors!: ShapeFactors;

  @Field(() => Float, {
    nullable: true,
    description: 'The mean error against `layouts`, as a share of their areas.',
  })
  meanError?: number;

  @Field(() => [BlockShape], { description: 'The corners of the function, narrowest first.' })
  shapes!: BlockShape[];

  @Field(() => [BlockShape], {
    description: 'The smallest shape of each module instance at the top of the hierarchy.',
  })
  instances!: BlockShape[];

  @Field({ description: 'A plot, as SVG text.' })
  svg!: string;
}
