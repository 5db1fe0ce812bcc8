import { Field, Float, Int, ObjectType } from 'type-graphql';

@ObjectType({
  description: 'Load over capacity on a grid. Above 1 is too much.',
  simpleResolvers: true,
})
export class HeatMap {
  @Field(() => Int, { description: 'The width of the grid.' })
  columns!: number;

  @Field(() => [Float], { description: 'The values, row by row from the bottom.' })
  values!: number[];
}

@ObjectType({
  description: 'The layout of one member of a front. Its origin is at the lower left.',
  simpleResolvers: true,
})
class MemberSnapshot {
  @Field(() => Float, { description: 'Its width.' })
  width!: number;

  @Field(() => Float, { description: 'Its height.' })
  height!: number;

  @Field(() => [Float], { nullable: true, description: 'x, y, width and height of each block.' })
  boxes?: number[];
}

@ObjectType({
  description: 'A small picture of work in progress. Its origin is at the lower left.',
  simpleResolvers: true,
})
export class Snapshot {
  @Field(() => Float, { description: 'The width of the layout, or 0 if there is none.' })
  width!: number;

  @Field(() => Float, { description: 'The height of the layout, or 0 if there is none.' })
  height!: number;

  @Field(() => [Float], {
    nullable: true,
    description:
      'x, y, width and height of each of up to 2,000 cells or blocks, the same ones in every snapshot.',
  })
  boxes?: number[];

  @Field(() => HeatMap, { nullable: true, description: 'Density or congestion over the layout.' })
  heat?: HeatMap;

  @Field(() => [[Float]], {
    nullable: true,
    description: 'The term values of each member of the current front.',
  })
  front?: number[][];

  @Field(() => [MemberSnapshot], {
    nullable: true,
    description: 'The layouts of the first members of `front`, up to 4,000 boxes in all.',
  })
  members?: MemberSnapshot[];
}
