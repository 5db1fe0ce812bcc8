import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { inject, injectable } from 'tsyringe';
import { NetkilnError, type Failure } from '../domain/errors.js';
import { illegality, type Outcome, type ProgressReport } from '../engine/outcome.js';
import { TraceRecorder } from '../engine/study/samples.js';
import { EventBus } from '../queue/event-bus.js';
import { RunQueue } from '../queue/run-queue.js';
import type { RunRecord } from '../storage/run-record.js';
import { RunStore, type Step } from '../storage/run-store.js';
import { JobThreads } from './job-threads.js';
import { plainReport, ProgressService } from './progress-service.js';
import { RunInputs } from './run-inputs.js';
import { RunMetrics } from './run-metrics.js';
import { LOGGER } from './settings.js';
import { SteeringRelay } from './steering-relay.js';

/** A run that has been under way at this many crashes may be their cause, and is given up. */
const MAX_ATTEMPTS = 10;
const STORE_RETRY_MS = 2000;

/** Takes runs from the queue, and sees each to a stored end. */
@injectable()
export class RunExecutor {
  constructor(
    private readonly store: RunStore,
    private readonly queue: RunQueue,
    private readonly bus: EventBus,
    private readonly progress: ProgressService,
    private readonly inputs: RunInputs,
    private readonly threads: JobThreads,
    private readonly relay: SteeringRelay,
    private readonly metrics: RunMetrics,
    @inject(LOGGER) private readonly log: Logger,
  ) {}

  /** Queues again what the last process left unfinished. Call it before any new run can arrive. */
  async recover(): Promise<void> {
    for (const run of await this.store.unfinished()) {
      if (run.cancelRequested) {
        await this.progress.advance(run.id, { ...cancellation(), from: run.status });
      } else if (run.attempts >= MAX_ATTEMPTS) {
        const message = `the server died ${run.attempts} times during this run`;
        await this.progress.advance(run.id, {
          ...failure({ code: 'INTERRUPTED', message }, 0),
          from: run.status,
        });
      } else {
        await this.progress.advance(run.id, interruption(run.attempts));
        this.queue.enqueue(run.id, run.studyId === undefined ? 'single' : 'study');
      }
      this.log.info({ runId: run.id, status: run.status }, 'run recovered');
    }
  }

  open(): void {
    this.queue.open((runId, abandon) =>
      this.execute(runId, abandon).catch((err: unknown) =>
        this.log.error({ err, runId }, 'run left unfinished'),
      ),
    );
  }

  private async execute(runId: string, abandon: AbortSignal): Promise<void> {
    const cancel = new AbortController();
    const stopListening = this.bus.listen(runId, ({ type }) => {
      if (type === 'cancel') cancel.abort();
    });
    try {
      const run = await this.store.find('id', runId);
      if (!run) return;
      const claim: Step = {
        from: 'QUEUED',
        to: 'RUNNING',
        report: plainReport('starting'),
        attempts: run.attempts + 1,
      };
      if (!(await this.persist(runId, claim, abandon))) return;
      this.log.info(
        { runId, problem: run.spec.problem, algorithm: run.spec.algorithm },
        'run started',
      );

      const end = await this.attempt(run, cancel.signal, abandon);
      await this.persist(runId, end, abandon);
      const seconds = end.report.elapsedSeconds;
      if (end.ending) this.metrics.ended(run, end.to, seconds);
      this.log.info(
        { runId, status: end.to, seconds, error: end.ending?.error },
        end.ending ? 'run ended' : 'run put back',
      );
    } finally {
      stopListening();
    }
  }

  private async attempt(run: RunRecord, cancel: AbortSignal, abandon: AbortSignal): Promise<Step> {
    const runId = run.id;
    const startedAt = performance.now();
    const recorder = new TraceRecorder();
    let recording = Promise.resolve<unknown>(undefined);
    try {
      const { circuit, start: data } = await this.inputs.of(run);
      const job = { circuit, spec: run.spec, start: data === undefined ? undefined : { data } };
      const onProgress = (report: ProgressReport): void => {
        recorder.record(report);
        recording = recording
          .then(() => this.progress.advance(runId, { from: 'RUNNING', to: 'RUNNING', report }))
          .catch((err: unknown) => this.log.warn({ err, runId }, 'progress not stored'));
      };
      const outcome = await this.relay.during(runId, (commands, steering) =>
        this.threads.run({ ...job, steering: commands }, { cancel, abandon, steering, onProgress }),
      );
      return { ...completion(run, outcome), trace: recorder.trace };
    } catch (thrown) {
      // A shutdown is not the run's fault, so it does not count as an attempt.
      if (abandon.aborted) return cancel.aborted ? cancellation() : interruption(run.attempts);
      const known = thrown instanceof NetkilnError;
      this.log.warn({ runId, err: known ? thrown.cause : thrown }, 'run failed');
      const error: Failure = known
        ? thrown.toFailure()
        : { code: 'INTERNAL_SERVER_ERROR', message: "an internal error: see the server's log" };
      const step = failure(error, (performance.now() - startedAt) / 1000);
      return cancel.aborted ? { ...step, to: 'CANCELLED' } : step;
    } finally {
      await recording;
    }
  }

  /** Keeps trying while the store fails, as on a full disk, rather than lose a result. */
  private async persist(runId: string, step: Step, abandon: AbortSignal): Promise<boolean> {
    while (true) {
      try {
        return await this.progress.advance(runId, step);
      } catch (err) {
        this.log.error({ err, runId }, 'the store refused a write; trying again');
        await sleep(STORE_RETRY_MS, undefined, { signal: abandon });
      }
    }
  }
}

function completion(run: RunRecord, { solutions, ...ending }: Outcome): Step {
  const [{ report }] = solutions;
  const cancelled = ending.stoppedBy === 'cancel';
  const error = cancelled ? undefined : illegality(report, run.spec.algorithm);
  const to = cancelled ? 'CANCELLED' : error ? 'FAILED' : 'SUCCEEDED';
  return {
    from: 'RUNNING',
    to,
    report: {
      ...plainReport(to.toLowerCase(), ending.seconds),
      fraction: 1,
      metrics: report.metrics,
    },
    ending: { ...ending, error },
    solutions,
  };
}

function failure(error: Failure, seconds: number): Step {
  return {
    from: 'RUNNING',
    to: 'FAILED',
    report: plainReport('failed', seconds),
    ending: { error, seconds },
  };
}

function cancellation(): Step {
  return {
    from: 'RUNNING',
    to: 'CANCELLED',
    report: plainReport('cancelled'),
    ending: { stoppedBy: 'cancel' },
  };
}

function interruption(attempts: number): Step {
  return { from: 'RUNNING', to: 'QUEUED', report: plainReport('interrupted'), attempts };
}
