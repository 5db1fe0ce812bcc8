import { Lifecycle, scoped } from 'tsyringe';
import {
  Arg,
  FieldResolver,
  Int,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from 'type-graphql';
import { Run, RunProgress } from '../schema/run.js';
import { ProgressService } from '../services/progress-service.js';
import { RunService } from '../services/run-service.js';
import type { ProgressEvent, RunRecord } from '../storage/run-record.js';
import type { Context } from './context.js';
import { bounded } from './paging.js';
import { runId } from './run-resolver.js';
import { subscriptionOf } from './subscription.js';

export const DEFAULT_POINTS = 500;
const MAX_POINTS = 10_000;

async function subscribe({
  args: { id, after },
  context: { scope, viewer },
}: SubscribeResolverData<unknown, { id: string; after?: number | null }, Context>): Promise<
  AsyncIterable<ProgressEvent>
> {
  await scope.resolve(RunService).get(id);
  return subscriptionOf((signal) =>
    scope.resolve(ProgressService).follow(id, after ?? 0, { signal, viewer }),
  );
}

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Run)
export class ProgressResolver {
  constructor(private readonly progressService: ProgressService) {}

  @Subscription(() => RunProgress, {
    description:
      "A run's events: first the stored ones, then each as it happens. A client that falls far behind skips to the latest. It completes with the final state.",
    subscribe,
  })
  runProgress(
    @Root() event: ProgressEvent,
    @runId() _id: string,
    @Arg('after', () => Int, {
      nullable: true,
      description: 'Leave out the events up to this `sequence`.',
    })
    _after?: number | null,
  ): ProgressEvent {
    return event;
  }

  @FieldResolver(() => RunProgress, { description: 'Its latest event.' })
  async progress(@Root() run: RunRecord): Promise<ProgressEvent> {
    return (await this.progressService.history(run, 1))[0];
  }

  @FieldResolver(() => [RunProgress], {
    description: 'Its events in order, evenly thinned, always with the latest.',
  })
  history(
    @Root() run: RunRecord,
    @Arg('maxPoints', () => Int, {
      nullable: true,
      description: 'At most this many: 500 by default, up to 10,000.',
    })
    maxPoints?: number | null,
  ): Promise<ProgressEvent[]> {
    return this.progressService.history(
      run,
      bounded('maxPoints', maxPoints ?? DEFAULT_POINTS, 1, MAX_POINTS),
    );
  }
}
