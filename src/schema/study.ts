import { GraphQLJSON } from 'graphql-scalars';
import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import type { Effort } from '../algorithms/control.js';
import type { RunStatus } from '../storage/tables.js';
import { Owned } from './access.js';
import { connectionOf } from './connection.js';
import { EffortEnum, RunStatusEnum } from './enums.js';
import { ObjectiveInput } from './objective.js';
import { StudyVariant } from './study-results.js';

@InputType({ description: 'Values to try for one parameter.' })
class VariedParameterInput {
  @Field({ description: 'The name of one of `Algorithm.parameters`.' })
  parameter!: string;

  @Field(() => [GraphQLJSON], { description: 'Its values.' })
  values!: unknown[];
}

@InputType({
  description: 'An algorithm in a study. It may be listed again with other parameters.',
})
class StudyAlgorithmInput {
  @Field(() => ID, { description: "The algorithm's id." })
  id!: string;

  @Field(() => GraphQLJSON, { nullable: true, description: 'Parameters that stay fixed.' })
  parameters?: unknown;

  @Field(() => [VariedParameterInput], {
    nullable: true,
    description: 'Parameters that vary. Every combination of their values is a variant.',
  })
  vary?: VariedParameterInput[];
}

@InputType({ description: 'A study to start: a run for each circuit, variant and seed.' })
export class StartStudyInput {
  @Field({ nullable: true, description: 'By default the problem and the algorithms.' })
  name?: string;

  @Field(() => [ID], { description: 'The circuits.' })
  circuitIds!: string[];

  @Field(() => ID, { description: 'The problem of every run.' })
  problem!: string;

  @Field(() => [StudyAlgorithmInput], {
    nullable: true,
    description: "The algorithms: the problem's own by default.",
  })
  algorithms?: StudyAlgorithmInput[];

  @Field(() => Int, { nullable: true, description: 'Use the seeds from 1 to this: 10 by default.' })
  seedCount?: number;

  @Field(() => [Int], {
    nullable: true,
    description: 'Seeds of your own, in place of `seedCount`.',
  })
  seeds?: number[];

  @Field(() => GraphQLJSON, { nullable: true, description: 'Values for `Problem.options`.' })
  options?: unknown;

  @Field(() => ObjectiveInput, { nullable: true, description: 'What every run minimises.' })
  objective?: ObjectiveInput;

  @Field(() => EffortEnum, { nullable: true, description: 'Of each run: DEFAULT by default.' })
  effort?: Effort;

  @Field(() => Float, { nullable: true, description: 'The time limit of each run.' })
  timeLimitSeconds?: number;

  @Field(() => Int, { nullable: true, description: 'The threads of each run: 1 by default.' })
  threads?: number;
}

@ArgsType()
export class JudgingArgs {
  @Field(() => ID, { nullable: true, description: 'One of `Study.metrics`: the first by default.' })
  metric?: string;

  @Field(() => [Float], {
    nullable: true,
    description: 'The value to reach on each circuit, in the order of `Study.circuits`.',
  })
  targets?: number[];

  @Field(() => Float, {
    nullable: true,
    description:
      "Without `targets`, how far off a circuit's best value its target is: 0.05 by default.",
  })
  targetGap?: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'The adjusted p-value at or below which a comparison has a winner: 0.05 by default.',
  })
  significance?: number;
}

@ObjectType({
  description: 'A circuit of a study, which may since have been deleted.',
  simpleResolvers: true,
})
class StudyCircuit {
  @Field(() => ID, { description: "The circuit's id." })
  id!: string;

  @Field({ description: 'Its name.' })
  name!: string;
}

@ObjectType({ description: "A study's runs by status.", simpleResolvers: true })
export class StudyCounts {
  @Field(() => Int, { description: 'All its runs.' })
  total!: number;

  @Field(() => Int, { description: 'Waiting for a worker.' })
  queued!: number;

  @Field(() => Int, { description: 'Under way.' })
  running!: number;

  @Field(() => Int, { description: 'Ended with a legal solution.' })
  succeeded!: number;

  @Field(() => Int, { description: 'Ended without one.' })
  failed!: number;

  @Field(() => Int, { description: 'Cancelled. These are left out of the results.' })
  cancelled!: number;
}

@ObjectType({ description: 'Runs of several variants on several circuits with several seeds.' })
export class Study extends Owned {
  @Field(() => ID, { description: 'Its id.' })
  id!: string;

  @Field({ description: 'Its name.' })
  name!: string;

  @Field(() => RunStatusEnum, {
    description: 'RUNNING until all its runs have ended. FAILED only if none was legal.',
  })
  status!: RunStatus;

  @Field(() => ID, { description: 'The problem of every run.' })
  problem!: string;

  @Field(() => [StudyCircuit], { description: 'Its circuits.' })
  circuits!: StudyCircuit[];

  @Field(() => [StudyVariant], { description: 'What it compares.' })
  variants!: StudyVariant[];

  @Field(() => [Int], { description: 'The seeds of each cell.' })
  seeds!: number[];

  @Field(() => [ID], {
    description:
      'What its runs can be compared by, the default first: cost models, `objective`, `hypervolume`, `seconds`.',
  })
  metrics!: string[];

  @Field(() => Date, { description: 'When it was stored.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When its last run ended.' })
  finishedAt?: Date;
}

export const StudyConnection = connectionOf(Study, 'Study');
