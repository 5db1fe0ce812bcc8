import { GraphQLJSON } from 'graphql-scalars';
import { Field, Float, ID, InputType, Int } from 'type-graphql';
import type { Effort } from '../algorithms/control.js';
import { EffortEnum } from './enums.js';
import { FileInput } from './file.js';
import { ObjectiveInput } from './objective.js';
import { SteeringCommand } from './steering.js';

@InputType()
export abstract class RunSettings {
  @Field(() => EffortEnum, { nullable: true, description: 'DEFAULT by default.' })
  effort?: Effort;

  @Field(() => Float, {
    nullable: true,
    description: 'Stop after this long and keep the best so far.',
  })
  timeLimitSeconds?: number;

  @Field(() => Int, {
    nullable: true,
    description: 'The same seed gives the same solution. 1 by default.',
  })
  seed?: number;

  @Field(() => Int, {
    nullable: true,
    description:
      "Changes the time, not the solution. 1 by default; at most the server's cores are used.",
  })
  threads?: number;
}

@InputType()
export abstract class RunChoices extends RunSettings {
  @Field(() => ID, { description: 'The problem, such as `partition`.' })
  problem!: string;

  @Field(() => ID, { nullable: true, description: "The algorithm: the problem's own by default." })
  algorithm?: string;

  @Field(() => GraphQLJSON, { nullable: true, description: 'Values for `Problem.options`.' })
  options?: unknown;

  @Field(() => GraphQLJSON, { nullable: true, description: 'Values for `Algorithm.parameters`.' })
  parameters?: unknown;

  @Field(() => ObjectiveInput, { nullable: true, description: 'What to minimise.' })
  objective?: ObjectiveInput;
}

@InputType({ description: 'A run to start.' })
export class StartRunInput extends RunChoices {
  @Field(() => ID, { description: 'The circuit.' })
  circuitId!: string;

  @Field({
    nullable: true,
    description: 'Check incremental costs against full ones at every step. Slow.',
  })
  paranoid?: boolean;

  @Field(() => ID, { nullable: true, description: "Improve this run's solution." })
  startFromRunId?: string;

  @Field(() => Int, {
    nullable: true,
    description: "Which member of that run's front: 0 by default.",
  })
  startFromMember?: number;

  @Field(() => FileInput, { nullable: true, description: 'Improve the solution in this file.' })
  startFromFile?: FileInput;

  @Field(() => [SteeringCommand], {
    nullable: true,
    description: "Commands to carry out at their generations, such as another run's `steering`.",
  })
  steering?: SteeringCommand[];

  @Field({
    nullable: true,
    description: 'Sending the same input with the same key again returns the first run.',
  })
  idempotencyKey?: string;
}
