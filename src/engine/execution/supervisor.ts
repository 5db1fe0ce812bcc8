import type { MessagePort } from 'node:worker_threads';
import { messageOf, NetkilnError } from '../../domain/errors.js';
import { limitExceeded } from '../../domain/limits.js';
import type { Outcome, ProgressReport } from '../outcome.js';
import type { Checkpoint, Job } from './job.js';
import { heapLimitsOf } from './memory.js';
import { CANCELLED, PULSE, type Assignment, type ThreadMessage } from './protocol.js';
import { freshThread } from './thread-start.js';
import { Watchdog } from './watchdog.js';

export const DEFAULT_HANG_SECONDS = 30;
const WATCH_INTERVAL_MS = 200;

export interface Supervision {
  /** How long plugin code may go without calling `shouldStop` or `report`. */
  readonly hangSeconds: number;
  /** Leave the processor to the rest of the process when it needs it. */
  readonly background?: boolean;
  /** Asks the algorithm to return its best so far. */
  readonly cancel?: AbortSignal;
  /** Ends the thread at once; the job fails as `INTERRUPTED`. */
  readonly abandon?: AbortSignal;
  /** Commands that are posted to the other end of `port` reach the algorithm. */
  readonly steering?: {
    readonly port: MessagePort;
    onSteered(position: number, generation: number): void;
  };
  onProgress?(progress: ProgressReport): void;
  /** Hears the warnings so far, more than once. The outcome has them all. */
  onWarnings?(warnings: readonly string[]): void;
  onCheckpoint?(checkpoint: Checkpoint): void;
}

/**
 * Does one job in a thread of its own, which is then thrown away. Whatever a plugin does there
 * (throw, spin, exit, fill the heap, leave timers or globals behind) ends with the thread.
 */
export async function supervise(job: Job, supervision: Supervision): Promise<Outcome> {
  const signals = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  const { background = false, steering } = supervision;
  const assignment: Assignment = { job, signals, background, steering: steering?.port };
  const resourceLimits = job.limits && heapLimitsOf(job.limits.runMemoryBytes);
  const worker = freshThread(resourceLimits);
  // What a plugin prints must not mix with results on standard output.
  worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
  worker.postMessage(assignment, steering && [steering.port]);

  const startedAt = performance.now();
  const now = (): number => (performance.now() - startedAt) / 1000;
  const watchdog = new Watchdog(supervision.hangSeconds, timeLimitOf(job));
  const suspect =
    job.kind === 'run' ? `algorithm "${job.spec.algorithm}" or a cost model` : 'a cost model';
  const cleanUp: (() => void)[] = [];
  const when = (signal: AbortSignal | undefined, act: () => void): void => {
    if (signal?.aborted) act();
    signal?.addEventListener('abort', act);
    cleanUp.push(() => signal?.removeEventListener('abort', act));
  };

  try {
    return await new Promise<Outcome>((resolve, reject) => {
      const crashed = (how: string): void =>
        reject(new NetkilnError('PLUGIN_FAILED', `${suspect} ${how}`));
      worker.on('error', (thrown: NodeJS.ErrnoException | null) => {
        if (job.limits && resourceLimits && thrown?.code === 'ERR_WORKER_OUT_OF_MEMORY')
          reject(limitExceeded(job.limits, 'runMemoryBytes'));
        else crashed(`crashed its thread: ${messageOf(thrown)}`);
      });
      worker.on('exit', () => crashed('ended its thread without a result'));
      worker.on('message', (message: ThreadMessage | null) => {
        if (message?.type === 'stage') watchdog.enter(message.stage, now());
        else if (message?.type === 'progress') supervision.onProgress?.(message.progress);
        else if (message?.type === 'warnings') supervision.onWarnings?.(message.warnings);
        else if (message?.type === 'checkpoint') supervision.onCheckpoint?.(message.checkpoint);
        else if (message?.type === 'steered')
          steering?.onSteered(message.position, message.generation);
        else if (message?.type === 'done') resolve(message.outcome);
        else if (message?.type === 'failed') {
          reject(Object.assign(NetkilnError.from(message.failure), { cause: message.stack }));
        }
      });

      when(supervision.cancel, () => {
        Atomics.store(signals, CANCELLED, 1);
        watchdog.stop(now());
      });
      when(supervision.abandon, () =>
        reject(new NetkilnError('INTERRUPTED', 'the run was interrupted')),
      );

      const timer = setInterval(() => {
        if (Atomics.exchange(signals, PULSE, 0) !== 0) watchdog.alive(now());
        const verdict = watchdog.verdict(now());
        if (verdict === undefined) return;
        const advice = 'An algorithm must call run.shouldStop() often and return when it is true.';
        reject(new NetkilnError('PLUGIN_UNRESPONSIVE', `${suspect} ${verdict}. ${advice}`));
      }, WATCH_INTERVAL_MS);
      cleanUp.push(() => clearInterval(timer));
    });
  } finally {
    for (const step of cleanUp) step();
    void worker.terminate();
  }
}

/** When a job's search must stop, in seconds. */
function timeLimitOf(job: Job): number {
  if (job.kind !== 'run') return Infinity;
  return Math.min(job.spec.timeLimitSeconds ?? Infinity, job.limits?.runSeconds ?? Infinity);
}
