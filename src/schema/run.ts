import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import type { RunStatus } from '../storage/tables.js';
import { Owned } from './access.js';
import { connectionOf } from './connection.js';
import { enumType, RunStatusEnum } from './enums.js';
import { Snapshot } from './snapshot.js';
import { Metric } from './solution.js';

const StoppedByEnum = enumType('StoppedBy', 'What ended the search.', {
  finished: 'The algorithm came to its own end, so the run can be replayed exactly.',
  'time-limit': 'The clock.',
  cancel: 'A user.',
});

const ComponentKindEnum = enumType('ComponentKind', 'The part that a component played.', {
  algorithm: 'The algorithm.',
  'cost-model': 'A cost model of the objective.',
  aggregator: 'The aggregator.',
});

@ObjectType({ description: 'Why a run failed.', simpleResolvers: true })
export class RunError {
  @Field({ description: 'A stable code, such as PLUGIN_FAILED or ILLEGAL_SOLUTION.' })
  code!: string;

  @Field({ description: 'The place and the cause.' })
  message!: string;

  @Field({ nullable: true, description: "With LIMIT_EXCEEDED, the name of the server's limit." })
  limit?: string;
}

@ObjectType({
  description: 'A piece of code or an expression that a run used.',
  simpleResolvers: true,
})
export class Component {
  @Field(() => ComponentKindEnum, { description: 'The part that it played.' })
  kind!: string;

  @Field(() => ID, { description: 'Its id.' })
  id!: string;

  @Field({ nullable: true, description: 'Its plugin, if it came from one.' })
  plugin?: string;

  @Field({ nullable: true, description: 'Its version at the time.' })
  version?: string;
}

@ObjectType({ description: "One event in a run's life.", simpleResolvers: true })
export class RunProgress {
  @Field(() => ID, { description: "The run's id." })
  runId!: string;

  @Field(() => Int, {
    description: 'Counts from 1 without gaps. Pass the last one seen as `after` to resume.',
  })
  sequence!: number;

  @Field(() => RunStatusEnum, { description: "The run's status from this event on." })
  status!: RunStatus;

  @Field({ description: 'What the run is doing, in a word or two.' })
  phase!: string;

  @Field(() => Float, { description: 'The share of the work that is done, from 0 to 1.' })
  fraction!: number;

  @Field(() => Float, { description: 'Seconds of work on the run so far.' })
  elapsedSeconds!: number;

  @Field(() => [Metric], {
    description:
      "The best costs so far by the algorithm's word; in the last event, the checked ones.",
  })
  metrics!: Metric[];

  @Field({ nullable: true, description: 'Something that the user should know now.' })
  notice?: string;

  @Field(() => Snapshot, {
    nullable: true,
    description: 'A picture of the work so far. Only some events have one.',
  })
  snapshot?: Snapshot;
}

@ObjectType({ description: 'What a run asks of a worker.', simpleResolvers: true })
class RunNeeds {
  @Field(() => [String], { description: "Its plugins, a third party's as `name@version`." })
  plugins!: string[];

  @Field(() => Float, { description: 'An estimate of its memory.' })
  memoryBytes!: number;
}

@ObjectType({ description: 'One algorithm at work on one problem for one circuit.' })
export class Run extends Owned {
  @Field(() => ID, { description: 'Its id.' })
  id!: string;

  @Field(() => RunStatusEnum, { description: 'Where it is in its life.' })
  status!: RunStatus;

  @Field(() => RunError, { nullable: true, description: 'Why it failed.' })
  error?: RunError;

  @Field(() => [String], {
    description:
      "What was left out of its input or assumed, its circuit's warnings included. More may come when it ends.",
  })
  warnings!: string[];

  @Field(() => StoppedByEnum, { nullable: true, description: 'What ended its search.' })
  stoppedBy?: string;

  @Field(() => Float, {
    nullable: true,
    description: 'Its wall time, from reading the circuit to the check.',
  })
  seconds?: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'Of a Pareto run: the share that its front dominates of the box from the lower bounds to the limits or default goals.',
  })
  hypervolume?: number;

  @Field(() => Int, {
    description: 'How often a worker has begun it: more than once after a crash.',
  })
  attempts!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'If it went on from a saved solution after an interruption: how far into the run that was saved. Its seed then does not replay it.',
  })
  resumedFromSeconds?: number;

  @Field(() => RunNeeds, { description: 'What a worker of a cluster must have to take it.' })
  needs!: RunNeeds;

  @Field(() => ID, { nullable: true, description: 'The run whose solution it started from.' })
  startFromRunId?: string;

  @Field(() => ID, { nullable: true, description: 'The study that it is part of.' })
  studyId?: string;

  @Field(() => Date, { description: 'When it was stored.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When a worker last took it.' })
  startedAt?: Date;

  @Field(() => Date, { nullable: true, description: 'When it ended.' })
  finishedAt?: Date;
}

export const RunConnection = connectionOf(Run, 'Run');

@InputType({ description: 'Which runs to list. A run must match every field that is given.' })
export class RunFilter {
  @Field(() => ID, { nullable: true, description: 'Runs on this circuit.' })
  circuitId?: string;

  @Field(() => ID, { nullable: true, description: 'Runs of this problem.' })
  problem?: string;

  @Field(() => ID, { nullable: true, description: 'Runs of this algorithm.' })
  algorithm?: string;

  @Field(() => [RunStatusEnum], { nullable: true, description: 'Runs with any of these statuses.' })
  status?: RunStatus[];

  @Field(() => ID, { nullable: true, description: 'Runs of this study.' })
  studyId?: string;

  @Field({ nullable: true, description: 'Runs of any study if true, and of none if false.' })
  inStudy?: boolean;

  @Field({ nullable: true, description: 'Runs of this user.' })
  owner?: string;
}
