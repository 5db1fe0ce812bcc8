import { GraphQLJSON } from 'graphql-scalars';
import { Field, Float, ID, ObjectType } from 'type-graphql';
import type { Effort } from '../algorithms/control.js';
import { EffortEnum } from './enums.js';

@ObjectType({
  description: 'One run of an example, in the fields of `StartRunInput` and `FlowStepInput`.',
  simpleResolvers: true,
})
class ExampleStep {
  @Field(() => ID, { description: 'Its problem.' })
  problem!: string;

  @Field(() => ID, { nullable: true, description: "Its algorithm, if not the problem's own." })
  algorithm?: string;

  @Field(() => GraphQLJSON, { nullable: true, description: 'The options that it states.' })
  options?: unknown;

  @Field(() => EffortEnum, { nullable: true, description: 'Its effort, if it states one.' })
  effort?: Effort;

  @Field(() => Float, { nullable: true, description: 'Its time limit, if it has one.' })
  timeLimitSeconds?: number;
}

@ObjectType({ description: 'A bundled circuit, and the runs that show a problem on it.' })
export class Example {
  @Field(() => ID, { description: 'The id that `importExample` takes.' })
  id!: string;

  @Field({ description: 'What it shows, in a word or two.' })
  title!: string;

  @Field({ description: 'What it shows, in a sentence.' })
  summary!: string;

  @Field({ description: 'The name that its circuit gets. Examples of one name share their files.' })
  circuitName!: string;

  @Field(() => [ExampleStep], { description: 'One run to start, or the steps of a flow.' })
  steps!: ExampleStep[];
}
