import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { inject, injectable } from 'tsyringe';
import { NetkilnError } from '../domain/errors.js';
import type { Checkpoint } from '../engine/execution/job.js';
import { QUEUE, RunQueue } from '../queue/run-queue.js';
import { CheckpointStore } from '../storage/checkpoint-store.js';
import { StoreFault } from '../storage/faults.js';
import type { Step } from '../storage/run-changes.js';
import type { RunRecord } from '../storage/run-record.js';
import { RunStore } from '../storage/run-store.js';
import { AttemptLinks, type AttemptLink } from './attempt-link.js';
import { INTERNAL } from './internal-failure.js';
import { JobThreads } from './job-threads.js';
import { ProgressService } from './progress-service.js';
import { RunInputs } from './run-inputs.js';
import { RunMetrics } from './run-metrics.js';
import { RunRecovery } from './run-recovery.js';
import {
  beginning,
  cancellation,
  completion,
  failure,
  interruption,
  type Change,
} from './run-steps.js';
import { LOGGER } from './settings.js';
import { SteeringRelay } from './steering-relay.js';

const STORE_RETRY_MS = 2000;

/** Takes runs from the queue, and sees each to a stored end. */
@injectable()
export class RunExecutor {
  constructor(
    private readonly store: RunStore,
    private readonly checkpoints: CheckpointStore,
    @inject(QUEUE) private readonly queue: RunQueue,
    private readonly progress: ProgressService,
    private readonly recovery: RunRecovery,
    private readonly inputs: RunInputs,
    private readonly threads: JobThreads,
    private readonly links: AttemptLinks,
    private readonly relay: SteeringRelay,
    private readonly metrics: RunMetrics,
    @inject(LOGGER) private readonly log: Logger,
  ) {}

  open(): void {
    this.queue.open((runId, abandon) =>
      this.execute(runId, abandon).catch((err: unknown) =>
        this.log.error({ err, runId }, 'run left for a sweep'),
      ),
    );
  }

  private async execute(runId: string, abandon: AbortSignal): Promise<void> {
    const run = await this.readied(runId);
    if (!run) return;
    const resume = await this.checkpoints.find(runId);
    const claim = { ...beginning(run, resume?.seconds), from: run };
    if (!(await this.persist(runId, claim, abandon))) return;
    const { problem, algorithm } = run.spec;
    const attempt = run.attempts + 1;
    this.log.info({ runId, problem, algorithm, attempt }, 'run started');

    const link = this.links.open(runId, attempt, abandon);
    const end = await this.attempt(run, resume, link).finally(() => link.close());
    const from = { status: 'RUNNING', attempts: attempt } as const;
    const isStored = await this.persist(runId, { ...end, from }, abandon).catch((err: unknown) => {
      if (abandon.aborted) throw err;
      this.log.error({ err, runId }, 'the result cannot be stored');
      return this.persist(runId, { ...failure(INTERNAL, 0), from }, abandon);
    });
    if (!isStored) {
      this.log.warn({ runId, attempt }, 'run has passed to another attempt');
      return;
    }
    const seconds = end.report.elapsedSeconds;
    if (end.ending) this.metrics.ended(run, end.to, seconds);
    this.log.info(
      { runId, status: end.to, seconds, error: end.ending?.error },
      end.ending ? 'run ended' : 'run put back',
    );
  }

  /** The run, if it is to be done. One that is delivered while running has lost its worker. */
  private async readied(runId: string): Promise<RunRecord | undefined> {
    const run = await this.store.find(runId);
    if (!run || run.finishedAt) return undefined;
    if (run.status === 'QUEUED' && !run.cancelRequested) return run;
    await this.recovery.settle(run);
    return this.readied(runId);
  }

  private async attempt(
    run: RunRecord,
    resume: Checkpoint | undefined,
    link: AttemptLink,
  ): Promise<Change> {
    const startedAt = performance.now();
    const { cancel, abandon } = link.supervision;
    try {
      const { circuit, start: data } = await this.inputs.of(run);
      const start = data === undefined ? undefined : { data };
      const outcome = await this.relay.during(run.id, (commands, steering) =>
        this.threads.run(
          { circuit, spec: run.spec, start, resume, steering: commands },
          { ...link.supervision, steering },
        ),
      );
      return { ...completion(run, outcome), trace: link.recorder.trace };
    } catch (thrown) {
      // A shutdown or a lost store is not the run's fault, so it does not count as an attempt.
      if (abandon.aborted || thrown instanceof StoreFault) {
        return cancel.aborted ? cancellation() : interruption(run.attempts);
      }
      const known = thrown instanceof NetkilnError;
      this.log.warn({ runId: run.id, err: known ? thrown.cause : thrown }, 'run failed');
      const seconds = (performance.now() - startedAt) / 1000;
      const step = failure(known ? thrown.toFailure() : INTERNAL, seconds);
      return cancel.aborted ? { ...step, to: 'CANCELLED' } : step;
    }
  }

  /** Keeps trying while the store is full or away, rather than lose a result. */
  private async persist(runId: string, step: Step, abandon: AbortSignal): Promise<boolean> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.progress.advance(runId, step);
      } catch (err) {
        if (!(err instanceof StoreFault)) throw err;
        if (tries === 1) this.log.error({ err, runId }, 'the store refused a write; trying again');
        await sleep(STORE_RETRY_MS, undefined, { signal: abandon });
      }
    }
  }
}
