import type { Logger } from 'pino';
import { inject, injectable } from 'tsyringe';
import type { Supervision } from '../engine/execution/supervisor.js';
import { TraceRecorder } from '../engine/study/samples.js';
import { EventBus } from '../queue/event-bus.js';
import { CheckpointStore } from '../storage/checkpoint-store.js';
import { RunStore } from '../storage/run-store.js';
import { ProgressService } from './progress-service.js';
import { LOGGER } from './settings.js';

/** While this many writes wait for a slow store, further progress is let go. */
const MAX_BACKLOG = 8;

/** What ties one attempt at a run to the store while its thread works. */
export interface AttemptLink {
  readonly supervision: Required<
    Pick<Supervision, 'cancel' | 'abandon' | 'onProgress' | 'onCheckpoint'>
  >;
  readonly recorder: TraceRecorder;
  /** Resolves once every write has been made or given up. */
  close(): Promise<void>;
}

@injectable()
export class AttemptLinks {
  constructor(
    private readonly store: RunStore,
    private readonly checkpoints: CheckpointStore,
    private readonly bus: EventBus,
    private readonly progress: ProgressService,
    @inject(LOGGER) private readonly log: Logger,
  ) {}

  /** The attempt is abandoned at `shutdown`, and as soon as the run has passed to another. */
  open(runId: string, attempt: number, shutdown: AbortSignal): AttemptLink {
    const [cancel, superseded] = [new AbortController(), new AbortController()];
    const recorder = new TraceRecorder();
    const from = { status: 'RUNNING', attempts: attempt } as const;
    const note = (err: unknown): void => this.log.debug({ err, runId }, 'the store failed a run');

    const recheck = async (): Promise<void> => {
      const run = await this.store.find(runId);
      if (run?.status !== 'RUNNING' || run.attempts !== attempt) superseded.abort();
      else if (run.cancelRequested) cancel.abort();
    };
    const stopListening = this.bus.listen(runId, ({ type }) => {
      if (type === 'cancel') cancel.abort();
      if (type === 'recheck') recheck().catch(note);
    });
    recheck().catch(note);

    let writing = Promise.resolve();
    let backlog = 0;
    const write = (work: () => Promise<void>, isVital = false): void => {
      if (backlog >= MAX_BACKLOG && !isVital) return;
      backlog++;
      writing = writing
        .then(work)
        .catch(note)
        .finally(() => backlog--);
    };
    return {
      recorder,
      supervision: {
        cancel: cancel.signal,
        abandon: AbortSignal.any([shutdown, superseded.signal]),
        onProgress: (report) => {
          recorder.record(report);
          write(async () => {
            const isStored = await this.progress.advance(runId, { from, to: 'RUNNING', report });
            if (!isStored) superseded.abort();
          }, report.notice !== undefined);
        },
        onCheckpoint: (checkpoint) =>
          write(() => this.checkpoints.save(runId, attempt, checkpoint)),
      },
      close: () => {
        stopListening();
        return writing;
      },
    };
  }
}
