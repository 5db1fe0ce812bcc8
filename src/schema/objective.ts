import { GraphQLJSON } from 'graphql-scalars';
import { Field, Float, ID, InputType, ObjectType } from 'type-graphql';

const GOAL =
  'The value at which membership reaches 0. Under `lexicographic` and `pareto`, the value that is good enough.';
const LIMIT = 'A solution with a greater value is not legal.';

@InputType({ description: 'One cost to minimise or to limit.' })
class TermInput {
  @Field(() => ID, { description: "A cost model's id, or an expression." })
  costModel!: string;

  @Field(() => Float, {
    nullable: true,
    description: 'Its importance: 1 by default, 0 to set only a limit.',
  })
  weight?: number;

  @Field(() => Float, { nullable: true, description: GOAL })
  goal?: number;

  @Field(() => Float, { nullable: true, description: LIMIT })
  limit?: number;
}

@InputType({ description: 'What to minimise.' })
export class ObjectiveInput {
  @Field(() => [TermInput], {
    nullable: true,
    description: "The costs: the problem's usual ones by default.",
  })
  terms?: TermInput[];

  @Field(() => ID, {
    nullable: true,
    description: 'How they combine: `weighted-sum` by default, `pareto` for a front.',
  })
  aggregator?: string;

  @Field(() => GraphQLJSON, { nullable: true, description: "The aggregator's parameters." })
  parameters?: unknown;
}

@ObjectType({
  description: 'One cost of an objective, as it was asked for.',
  simpleResolvers: true,
})
export class Term {
  @Field(() => ID, { description: "The cost model's id, or the expression." })
  costModel!: string;

  @Field(() => Float, { description: 'Its importance.' })
  weight!: number;

  @Field(() => Float, { nullable: true, description: GOAL })
  goal?: number;

  @Field(() => Float, { nullable: true, description: LIMIT })
  limit?: number;
}

@ObjectType({
  description: 'What a run minimises, with defaults filled in.',
  simpleResolvers: true,
})
export class Objective {
  @Field(() => [Term], { description: 'The costs.' })
  terms!: Term[];

  @Field(() => ID, { description: 'How they combine.' })
  aggregator!: string;

  @Field(() => GraphQLJSON, { description: "The aggregator's parameters." })
  parameters!: unknown;
}
