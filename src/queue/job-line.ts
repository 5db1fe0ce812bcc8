import { randomUUID } from 'node:crypto';
import {
  PostgresQueueBackend,
  Queue,
  Worker,
  type BackendFactory,
  type Job,
  type PostgresConnection,
  type PostgresConnectionOptions,
} from 'bullmq';
import type { Ticket } from '../storage/run-record.js';

/** A worker that has not renewed its lock for this long counts as dead. */
const LOCK_MS = 10_000;
const RENEWAL_MS = LOCK_MS / 4;
const STALL_CHECK_MS = 2000;
/** BullMQ serves the lower number first. */
const PRIORITY = { resuming: 0, fresh: 1 };

type Backend = PostgresQueueBackend;
type Options = PostgresConnectionOptions;

/** A run that this process has taken, and holds until it says otherwise or dies. */
export interface Delivery {
  readonly runId: string;
  /** Ends the job or, with `putBack`, returns it to the head of its line. Never fails. */
  release(putBack: boolean): Promise<void>;
}

/** One BullMQ queue. A job has its run's id and no data, and is fetched by hand. */
export class JobLine {
  private readonly queue: Queue<object, null, string, object, null, string, Backend, Options>;
  private readonly worker: Worker<object, null, string, Backend, number, Options>;

  constructor(
    name: string,
    shared: PostgresConnection,
    private readonly onError: (error: unknown) => void,
  ) {
    // Left to themselves, each queue and each worker would open a pool of its own.
    const backend: BackendFactory<Backend, Options> = (queue, options) =>
      new PostgresQueueBackend(shared, queue, options, false);
    const connection = shared.pool;
    this.queue = new Queue(name, { connection }, backend);
    this.worker = new Worker(
      name,
      null,
      {
        connection,
        lockDuration: LOCK_MS,
        stalledInterval: STALL_CHECK_MS,
        // It is the store that counts a run's attempts.
        maxStalledCount: 2 ** 31 - 1,
      },
      backend,
    );
    this.queue.on('error', onError);
    this.worker.on('error', onError);
    this.worker.startStalledCheckTimer().catch(onError);
  }

  async add(tickets: readonly Ticket[]): Promise<void> {
    await this.queue.addBulk(
      tickets.map(({ runId: jobId, resumes }) => ({
        name: 'run',
        data: {},
        opts: {
          jobId,
          priority: resumes ? PRIORITY.resuming : PRIORITY.fresh,
          removeOnComplete: true,
        },
      })),
    );
    // A dead worker's job is there already, but BullMQ has put it at the end of the line.
    for (const { runId } of tickets.filter(({ resumes }) => resumes)) {
      await (await this.queue.getJob(runId))?.changePriority({ priority: PRIORITY.resuming });
    }
  }

  async remove(runId: string): Promise<void> {
    await this.queue.remove(runId);
  }

  ids(state: 'waiting' | 'active'): Promise<string[]> {
    return this.queue.getRanges(
      state === 'active' ? ['active'] : ['waiting', 'prioritized'],
      0,
      -1,
    );
  }

  async take(): Promise<Delivery | undefined> {
    const token = randomUUID();
    const job = (await this.worker.getNextJob(token, { block: false })) as Job | undefined;
    if (job?.id === undefined) return undefined;
    const renew = (): void => void job.extendLock(token, LOCK_MS).catch(this.onError);
    const renewal = setInterval(renew, RENEWAL_MS);
    return {
      runId: job.id,
      release: async (putBack) => {
        clearInterval(renewal);
        const moving = putBack ? job.moveToWait(token) : job.moveToCompleted(null, token, false);
        await moving.catch(this.onError);
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.worker.close(true), this.queue.close()]);
  }
}
