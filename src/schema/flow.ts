import { GraphQLJSON } from 'graphql-scalars';
import { Field, ID, InputType, ObjectType } from 'type-graphql';
import type { RunStatus } from '../storage/tables.js';
import { Owned } from './access.js';
import { connectionOf } from './connection.js';
import { RunStatusEnum } from './enums.js';
import { RunError } from './run.js';
import { RunChoices, RunSettings } from './start-run.js';

@InputType({ description: 'One step of a flow. It starts from the solution of the step before.' })
class FlowStepInput extends RunChoices {}

@InputType({
  description:
    'A flow to start: give `flow` or `steps`. The settings serve each step that states none.',
})
export class StartFlowInput extends RunSettings {
  @Field(() => ID, { description: 'The circuit.' })
  circuitId!: string;

  @Field(() => ID, { nullable: true, description: 'One of the `builtInFlows`.' })
  flow?: string;

  @Field(() => [FlowStepInput], { nullable: true, description: 'Steps of your own, in order.' })
  steps?: FlowStepInput[];

  @Field(() => GraphQLJSON, {
    nullable: true,
    description:
      "By problem, options that go over its steps' own, such as `{ partition: { parts: 6 } }`.",
  })
  options?: unknown;
}

@ObjectType({ description: 'One step of a flow.' })
export class FlowStep {
  @Field(() => ID, { description: 'Its problem.' })
  problem!: string;

  @Field(() => ID, { nullable: true, description: "Its algorithm, if not the problem's own." })
  algorithm?: string;

  @Field(() => GraphQLJSON, { nullable: true, description: 'The options that it states.' })
  options?: unknown;
}

@ObjectType({ description: 'A flow that can be started by its id.', simpleResolvers: true })
export class BuiltInFlow {
  @Field(() => ID, { description: 'Its id.' })
  id!: string;

  @Field({ description: 'What it does.' })
  summary!: string;

  @Field(() => [FlowStep], { description: 'Its steps, in order.' })
  steps!: FlowStep[];
}

@ObjectType({ description: 'A chain of runs on one circuit.' })
export class Flow extends Owned {
  @Field(() => ID, { description: 'Its id.' })
  id!: string;

  @Field(() => ID, { nullable: true, description: 'The built-in flow, if it is one.' })
  name?: string;

  @Field(() => RunStatusEnum, {
    description: 'RUNNING until its last step has succeeded, or one has not.',
  })
  status!: RunStatus;

  @Field(() => RunError, { nullable: true, description: 'Which step failed, and why.' })
  error?: RunError;

  @Field(() => Date, { description: 'When it was stored.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When it ended.' })
  finishedAt?: Date;
}

export const FlowConnection = connectionOf(Flow, 'Flow');
