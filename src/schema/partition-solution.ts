import { Field, Float, Int, ObjectType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Solution } from './solution.js';

@ObjectType({ description: 'One block of a partition.', simpleResolvers: true })
export class PartitionBlock {
  @Field(() => Int, { description: 'Its number, from 0.' })
  index!: number;

  @Field(() => Int, { description: 'How many vertices it holds.' })
  vertexCount!: number;

  @Field(() => Float, { description: 'What they weigh.' })
  weight!: number;

  @Field(() => Float, { description: 'Its share of the total weight.' })
  targetWeight!: number;

  @Field(() => Float, { description: 'The least that it may weigh.' })
  minWeight!: number;

  @Field(() => Float, { description: 'The most that it may weigh.' })
  maxWeight!: number;
}

@ObjectType({ description: 'A vertex and its block.', simpleResolvers: true })
export class PartitionVertex {
  @Field(() => Int, { description: 'Its place in the circuit, from 0.' })
  index!: number;

  @Field({ description: 'Its name, or its number from 1 if the format has no names.' })
  name!: string;

  @Field(() => Float, { description: 'Its weight.' })
  weight!: number;

  @Field(() => Int, { description: 'The block that holds it.' })
  block!: number;
}

@ObjectType({ description: 'A net that touches more than one block.', simpleResolvers: true })
export class CutNet {
  @Field(() => Int, { description: 'Its place among all nets, from 0.' })
  index!: number;

  @Field({ description: 'Its name, or its number from 1 if the format has no names.' })
  name!: string;

  @Field(() => Float, { description: 'Its weight.' })
  weight!: number;

  @Field(() => Int, { description: 'How many vertices it joins.' })
  pins!: number;

  @Field(() => Int, { description: 'How many blocks it touches.' })
  blocks!: number;
}

export const PartitionVertexConnection = connectionOf(PartitionVertex, 'PartitionVertex');
export const CutNetConnection = connectionOf(CutNet, 'CutNet');

@ObjectType({ implements: Solution, description: 'A block for each vertex.' })
export class PartitionSolution extends Solution {}
