import { inject, injectable } from 'tsyringe';
import { EventBus } from '../queue/event-bus.js';
import { QUEUE, RunQueue } from '../queue/run-queue.js';
import { ticketOf, type Standing } from '../storage/run-record.js';
import { ProgressService } from './progress-service.js';
import { cancellation } from './run-steps.js';

/** Carries out a cancel that has been allowed and stored. */
@injectable()
export class RunStopper {
  constructor(
    @inject(QUEUE) private readonly queue: RunQueue,
    private readonly bus: EventBus,
    private readonly progress: ProgressService,
  ) {}

  /** Ends the runs that wait, asks the others to stop, and returns once all have ended. */
  async stop(runs: readonly Standing[]): Promise<void> {
    const ended = await this.progress.advanceAll(
      runs.map(({ id }) => id),
      { ...cancellation(), from: { status: 'QUEUED' } },
    );
    // Nobody need wait for this: a worker that is handed an ended run drops it.
    void this.queue.remove(runs.filter(({ id }) => ended.has(id)).map(ticketOf));
    const begun = runs.filter(({ id }) => !ended.has(id));
    for (const { id } of begun) this.bus.publish(id, { type: 'cancel' });
    await Promise.all(begun.map((run) => this.progress.ended(run)));
  }
}
