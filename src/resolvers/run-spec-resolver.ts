import { GraphQLJSON } from 'graphql-scalars';
import { FieldResolver, Float, Int, Resolver, Root } from 'type-graphql';
import type { RunSpec } from '../engine/spec.js';
import { EffortEnum } from '../schema/enums.js';
import { Objective } from '../schema/objective.js';
import { Component, Run } from '../schema/run.js';
import type { RunRecord } from '../storage/run-record.js';

/** The fields that replay a run. */
@Resolver(() => Run)
export class RunSpecResolver {
  @FieldResolver(() => GraphQLJSON, {
    description: "The problem's options, with defaults filled in.",
  })
  options(@Root() { spec }: RunRecord): RunSpec['options'] {
    return spec.options;
  }

  @FieldResolver(() => [String], {
    nullable: true,
    description:
      'The options that were given, and not left to a default. Null if that was not recorded.',
  })
  statedOptions(@Root() { spec }: RunRecord): RunSpec['statedOptions'] {
    return spec.statedOptions;
  }

  @FieldResolver(() => GraphQLJSON, {
    description: "The algorithm's parameters, as the effort resolved them.",
  })
  parameters(@Root() { spec }: RunRecord): RunSpec['parameters'] {
    return spec.parameters;
  }

  @FieldResolver(() => Objective, { description: 'What it minimises.' })
  objective(@Root() { spec }: RunRecord): RunSpec['objective'] {
    return spec.objective;
  }

  @FieldResolver(() => EffortEnum, { description: 'How much time it trades for quality.' })
  effort(@Root() { spec }: RunRecord): RunSpec['effort'] {
    return spec.effort;
  }

  @FieldResolver(() => Float, { nullable: true, description: 'Its time limit.' })
  timeLimitSeconds(@Root() { spec }: RunRecord): number | undefined {
    return spec.timeLimitSeconds;
  }

  @FieldResolver(() => Int, { description: 'The seed of all its random choices.' })
  seed(@Root() { spec }: RunRecord): number {
    return spec.seed;
  }

  @FieldResolver(() => Int, { description: 'How many threads it may keep busy.' })
  threads(@Root() { spec }: RunRecord): number {
    return spec.threads;
  }

  @FieldResolver(() => [Component], {
    description: 'The algorithm, aggregator and cost models that it was planned with.',
  })
  components(@Root() { spec }: RunRecord): RunSpec['components'] {
    return spec.components;
  }
}
