import { GraphQLJSON } from 'graphql-scalars';
import { Field, Float, ID, InputType, ObjectType } from 'type-graphql';
import { enumType } from './enums.js';

const ParameterTypeEnum = enumType('ParameterType', 'The kind of value that a parameter takes.', {
  integer: 'A whole number.',
  number: 'Any finite number.',
  boolean: 'True or false.',
  string: 'Any text.',
  choice: 'One of `choices`.',
  object: 'A JSON value, as the summary describes.',
});

@ObjectType({
  description: 'One option of a problem, or parameter of an algorithm or aggregator.',
  simpleResolvers: true,
})
export class Parameter {
  @Field({ description: 'Its key in `options` or `parameters`.' })
  name!: string;

  @Field({ description: 'What it does.' })
  summary!: string;

  @Field(() => ParameterTypeEnum, { description: 'The kind of value that it takes.' })
  type!: string;

  @Field({ description: 'Whether it takes a list of such values.' })
  list!: boolean;

  @Field({ description: 'Whether it must be given.' })
  required!: boolean;

  @Field(() => GraphQLJSON, { nullable: true, description: 'Its value when it is left out.' })
  default?: unknown;

  @Field(() => Float, { nullable: true, description: 'The lower end of its range.' })
  minimum?: number;

  @Field(() => Float, { nullable: true, description: 'The upper end of its range.' })
  maximum?: number;

  @Field(() => [String], { nullable: true, description: 'The values that a CHOICE may take.' })
  choices?: string[];
}

@ObjectType({ description: 'A name that an expression may use.', simpleResolvers: true })
export class Variable {
  @Field({ description: 'How an expression spells it.' })
  name!: string;

  @Field({ description: 'What it stands for.' })
  summary!: string;
}

@ObjectType({ description: 'A kind of optimisation that can be asked of a circuit.' })
export class Problem {
  @Field(() => ID, { description: 'Its id, such as `partition`.' })
  id!: string;

  @Field({ description: 'What is to be found.' })
  summary!: string;

  @Field(() => [Variable], { description: 'The names that a `perNet` expression may use.' })
  netVariables!: Variable[];
}

@ObjectType()
abstract class Declared {
  @Field(() => ID, { description: 'The id by which a run asks for it.' })
  id!: string;

  @Field({ description: 'What it does, in a sentence.' })
  summary!: string;

  @Field({ nullable: true, description: 'The paper that it comes from.' })
  reference?: string;

  @Field({ nullable: true, description: 'The plugin that it belongs to, if it does to one.' })
  plugin?: string;

  @Field({ nullable: true, description: "The plugin's version, or a registered cost model's own." })
  version?: string;
}

@ObjectType({ description: 'A way to solve a problem.' })
export class Algorithm extends Declared {
  @Field(() => ID, { description: 'The problem that it solves.' })
  problem!: string;

  @Field(() => [ID], {
    nullable: true,
    description:
      'The only cost models that it can minimise, one at a time. Null if it takes any objective.',
  })
  optimises?: string[];

  @Field({ nullable: true, description: 'True if it searches for a whole front at once.' })
  makesFront?: boolean;

  @Field({ nullable: true, description: 'True if `steerRun` can guide that search.' })
  steerable?: boolean;
}

@ObjectType({ description: 'A cost that can be measured and minimised.' })
export class CostModel extends Declared {
  @Field(() => ID, { description: 'The problem whose solutions it scores.' })
  problem!: string;

  @Field({ nullable: true, description: 'The unit of its values.' })
  unit?: string;

  @Field({ nullable: true, description: 'Its expression over other cost models, if it has one.' })
  total?: string;

  @Field({ nullable: true, description: 'The user who registered it, if one did.' })
  owner?: string;

  @Field({ nullable: true, description: 'Whether a registered one is offered to every user.' })
  shared?: boolean;
}

@ObjectType({ description: 'A way to combine the terms of an objective.' })
export class Aggregator extends Declared {}

@InputType({ description: 'A cost model given as exactly one of two kinds of expression.' })
export class RegisterCostModelInput {
  @Field(() => ID, {
    description: 'Its id. Using an id again makes a new version; old runs keep theirs.',
  })
  id!: string;

  @Field(() => ID, { description: 'The problem whose solutions it scores.' })
  problem!: string;

  @Field({
    nullable: true,
    description: 'The cost of one net, over `Problem.netVariables`; summed over all nets.',
  })
  perNet?: string;

  @Field({ nullable: true, description: 'The whole cost, over `Problem.totalVariables`.' })
  total?: string;

  @Field({ nullable: true, description: 'What it measures: the expression by default.' })
  summary?: string;
}
