import { Field, Float, Int, ObjectType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Solution } from './solution.js';

@ObjectType({ description: 'An operation with its component and stage.', simpleResolvers: true })
class PipelineOperation {
  @Field({ description: 'Its id in the graph.' })
  name!: string;

  @Field({ description: 'Its label there.' })
  operation!: string;

  @Field({ description: 'The component that does it.' })
  component!: string;

  @Field(() => Float, { description: "That component's area." })
  area!: number;

  @Field(() => Int, { description: 'Its stage, from 0.' })
  stage!: number;

  @Field(() => Float, {
    description: 'When its operands are ready, in ns from the start of its stage.',
  })
  start!: number;

  @Field(() => Float, { description: 'When its result is.' })
  finish!: number;

  @Field(() => Int, {
    description: 'The registers that hold its result, one at each boundary up to its last user.',
  })
  registers!: number;

  @Field(() => [Int], {
    description: 'The places in `operations`, from 0, of those whose results it uses.',
  })
  operands!: number[];
}

export const PipelineOperationConnection = connectionOf(PipelineOperation, 'PipelineOperation');

@ObjectType({ implements: Solution, description: 'A component and a stage for each operation.' })
export class PipelineSolution extends Solution {}
