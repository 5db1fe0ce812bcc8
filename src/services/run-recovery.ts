import type { Logger } from 'pino';
import { inject, injectable } from 'tsyringe';
import { QUEUE, RunQueue } from '../queue/run-queue.js';
import { BacklogStore } from '../storage/backlog-store.js';
import { ticketOf, type Standing } from '../storage/run-record.js';
import type { RunStatus } from '../storage/tables.js';
import { ProgressService } from './progress-service.js';
import { cancellation, failure, interruption, type Change } from './run-steps.js';
import { LOGGER } from './settings.js';

/** A run that has been under way at this many crashes may be their cause, and is given up. */
const MAX_ATTEMPTS = 10;

function fateOf({ cancelRequested, attempts }: Standing): Change {
  if (cancelRequested) return cancellation();
  if (attempts < MAX_ATTEMPTS) return interruption(attempts);
  const message = `the process that ran it died ${attempts} times during this run`;
  return failure({ code: 'INTERRUPTED', message }, 0);
}

/** Makes up for whatever a process left undone when it died. Any number may do so at once. */
@injectable()
export class RunRecovery {
  constructor(
    private readonly backlog: BacklogStore,
    @inject(QUEUE) private readonly queue: RunQueue,
    private readonly progress: ProgressService,
    @inject(LOGGER) private readonly log: Logger,
  ) {}

  /** Compares the runs of these statuses with the queue, and mends what differs. */
  async sweep(statuses: readonly RunStatus[]): Promise<void> {
    // The store is read first. A run that was running then, and that no worker holds now, has
    // either lost its worker or moved on; and if it has moved on, the store refuses the step.
    const runs = await this.backlog.standings(statuses);
    const { waiting, active } = await this.queue.holdings(runs.map(ticketOf));
    const unqueued: Standing[] = [];
    for (const run of runs.filter(({ id }) => !active.has(id))) {
      if (run.status === 'RUNNING' || run.cancelRequested) {
        if (await this.settle(run)) unqueued.push(run);
      } else if (!waiting.has(run.id)) unqueued.push(run);
    }
    await this.queue.enqueue(unqueued.map(ticketOf));
  }

  /** Ends a run that no worker is doing, or makes it ready for another. True if it is to go on. */
  async settle(run: Standing): Promise<boolean> {
    const fate = fateOf(run);
    if (!(await this.progress.advance(run.id, { ...fate, from: run }))) return false;
    this.log.info({ runId: run.id, status: fate.to }, 'run recovered');
    if (fate.ending) await this.queue.remove([ticketOf(run)]);
    return !fate.ending;
  }
}
