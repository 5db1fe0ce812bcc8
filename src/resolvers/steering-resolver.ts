import { Lifecycle, scoped } from 'tsyringe';
import { Arg, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { SteeringCommand as Command } from '../engine/steering.js';
import { Run } from '../schema/run.js';
import { SteeringCommand } from '../schema/steering.js';
import { SteeringService } from '../services/steering-service.js';
import type { RunRecord } from '../storage/run-record.js';
import { withoutNulls } from './inputs.js';
import { runId } from './run-resolver.js';

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Run)
export class SteeringResolver {
  constructor(private readonly service: SteeringService) {}

  @Mutation(() => Run, {
    description:
      'Stores a command for a run of a steerable algorithm. Commands take effect in order, between generations.',
  })
  steerRun(
    @runId() id: string,
    @Arg('input', () => SteeringCommand, { description: 'The command.' }) input: SteeringCommand,
  ): Promise<RunRecord> {
    return this.service.steer(id, withoutNulls(input));
  }

  @FieldResolver(() => [SteeringCommand], {
    description: 'Its steering, in order. As the `steering` of `startRun`, this replays it.',
  })
  steering(@Root() run: RunRecord): Promise<Command[]> {
    return this.service.of(run);
  }
}
