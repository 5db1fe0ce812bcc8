import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Control } from '../control.js';
import { type Batch, type Job, type Outcome, runNext, type WorkerSetup } from './job.js';
import { inSharedMemory, sharedArray } from './shared-memory.js';
import { SpareThreads } from './spare-threads.js';

/** How often a thread that waits for the others asks whether to stop. */
const POLL_MILLISECONDS = 20;

export const spareWorkers = new SpareThreads(
  () => new Worker(new URL('worker.js', import.meta.url)),
);

type ThreadControl = Pick<Control, 'threads' | 'shouldStop'>;

/**
 * Runs tasks and gives their results in the order of the tasks. Every task runs, even after a
 * stop. `onResult` sees results in the order they finish, each with its task's index. Await one call
 * before making the next.
 */
export type RunTasks<Task, Result> = (
  tasks: readonly Task[],
  onResult?: (result: Result, index: number) => void,
) => Promise<Result[]>;

/**
 * Lends `use` the calling thread and `control.threads - 1` workers for the tasks of one job, and
 * ends the workers however `use` ends. With workers, the typed arrays of `input` are copied to
 * shared memory once; those made by `sharedArray` stay live for the caller too.
 */
export async function withTaskPool<Input, Task, Result, Answer>(
  job: Job<Input, Task, Result>,
  input: Input,
  control: ThreadControl,
  use: (runTasks: RunTasks<Task, Result>) => Promise<Answer>,
): Promise<Answer> {
  const pool = new TaskPool<Task, Result>(control);
  try {
    const seen = control.threads > 1 ? inSharedMemory(input) : input;
    pool.startWorkers(job.module, job.name, seen);
    const run = job.prepare(seen, () => pool.shouldStop());
    return await use((tasks, onResult) => pool.runTasks(tasks, run, onResult));
  } finally {
    await pool.close();
  }
}

class TaskPool<Task, Result> {
  private readonly workers: Worker[] = [];
  private readonly stopFlag = sharedArray(Int32Array, 1);
  private readonly inbox: Outcome<Result>[] = [];
  private failure?: Error;
  private wake?: () => void;

  constructor(private readonly control: ThreadControl) {}

  startWorkers(module: string, name: string, input: unknown): void {
    const setup: WorkerSetup = { module, name, input, stopFlag: this.stopFlag };
    for (let thread = 1; thread < this.control.threads; thread++) {
      const worker = spareWorkers.take();
      worker.postMessage(setup);
      worker.on('message', (outcome: Outcome<Result>) => {
        this.inbox.push(outcome);
        this.wake?.();
      });
      worker.on('error', (error: Error) => (this.failure ??= error));
      worker.on('exit', (code) => (this.failure ??= new Error(`A thread exited with ${code}.`)));
      this.workers.push(worker);
    }
  }

  /** Asks the run, and relays a stop to the workers. */
  shouldStop(): boolean {
    const stop = this.control.shouldStop();
    if (stop) Atomics.store(this.stopFlag, 0, 1);
    return stop;
  }

  async runTasks(
    tasks: readonly Task[],
    run: (task: Task) => Result,
    onResult?: (result: Result, index: number) => void,
  ): Promise<Result[]> {
    const batch: Batch<Task> = { tasks, cursor: sharedArray(Int32Array, 1) };
    if (tasks.length > 1) for (const worker of this.workers) worker.postMessage(batch);

    const results = new Array<Result>(tasks.length);
    for (let finished = 0; finished < tasks.length; finished++) {
      const { index, result } = this.inbox.shift() ?? runNext(batch, run) ?? (await this.receive());
      results[index] = result;
      onResult?.(result, index);
      // The workers' messages arrive only while this thread yields.
      if (this.workers.length > 0) await setImmediate();
      if (this.failure) throw this.failure;
    }
    return results;
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private async receive(): Promise<Outcome<Result>> {
    while (true) {
      if (this.failure) throw this.failure;
      const outcome = this.inbox.shift();
      if (outcome) return outcome;
      this.shouldStop();
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, POLL_MILLISECONDS);
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
  }
}
