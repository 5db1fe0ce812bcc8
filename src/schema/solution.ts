import { GraphQLJSON } from 'graphql-scalars';
import { Field, Float, ID, InputType, Int, InterfaceType, ObjectType } from 'type-graphql';
import { FileInput, FileLink } from './file.js';
import { ObjectiveInput, Term } from './objective.js';

@ObjectType({ description: 'The value of one cost model.', simpleResolvers: true })
export class Metric {
  @Field(() => ID, { description: "The cost model's id, or the expression." })
  id!: string;

  @Field(() => Float, { description: 'Its value.' })
  value!: number;

  @Field({ nullable: true, description: 'Its unit. Null in progress before the last event.' })
  unit?: string;
}

@ObjectType({
  description: 'How a solution does on one term. `goal` is the one in force, given or default.',
  simpleResolvers: true,
})
class TermResult extends Term {
  @Field(() => Float, { description: "The term's value." })
  value!: number;

  @Field(() => Float, { description: 'The value at which membership is 1.' })
  lowerBound!: number;

  @Field(() => Float, { description: '1 at the lower bound, falling linearly to 0 at the goal.' })
  membership!: number;
}

/** `macro-route` gives `MacroRouteSolution`. */
function typeNameOf({ problem }: { problem: string }): string {
  return `${problem.replace(/(?:^|-)(\w)/g, (_, first: string) => first.toUpperCase())}Solution`;
}

@InterfaceType({
  description: 'A checked solution. Each problem has a type of its own, with the geometry.',
  resolveType: typeNameOf,
})
export abstract class Solution {
  @Field({ description: 'Whether it meets every constraint and limit.' })
  legal!: boolean;

  @Field(() => [String], { description: 'What it breaks: the first 20, then a count of the rest.' })
  violations!: string[];

  @Field(() => [String], { description: 'Those of its run, or of the evaluation.' })
  warnings!: string[];

  @Field(() => [Metric], {
    description: "The problem's usual costs and every term, recomputed from scratch.",
  })
  metrics!: Metric[];

  @Field(() => [TermResult], { description: 'Each term of the objective.' })
  terms!: TermResult[];

  @Field(() => Float, { description: 'What the aggregator makes of the terms; lower is better.' })
  cost!: number;

  @Field(() => Float, { nullable: true, description: 'Its membership, under a fuzzy aggregator.' })
  membership?: number;

  @Field(() => Int, {
    nullable: true,
    description: "Its place in its run's `front`. Null from `evaluate`.",
  })
  member?: number;

  @Field(() => [FileLink], {
    description: "The solution in the field's own formats, and as SVG. Empty from `evaluate`.",
  })
  files!: FileLink[];
}

@InputType({
  description: 'A solution to score: either `runId`, or `circuitId`, `problem` and `file`.',
})
export class EvaluateInput {
  @Field(() => ID, {
    nullable: true,
    description: 'The run that found it, which gives the defaults for the rest.',
  })
  runId?: string;

  @Field(() => Int, {
    nullable: true,
    description: "Which member of that run's front: 0 by default.",
  })
  member?: number;

  @Field(() => ID, { nullable: true, description: 'The circuit.' })
  circuitId?: string;

  @Field(() => ID, { nullable: true, description: 'The problem.' })
  problem?: string;

  @Field(() => FileInput, {
    nullable: true,
    description: "The solution, in the problem's file format.",
  })
  file?: FileInput;

  @Field(() => GraphQLJSON, { nullable: true, description: "The problem's options." })
  options?: unknown;

  @Field(() => ObjectiveInput, { nullable: true, description: 'The objective to score it under.' })
  objective?: ObjectiveInput;
}
