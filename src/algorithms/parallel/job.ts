/**
 * Work that can run on any thread. `Input`, `Task` and `Result` are plain data, and a result must
 * follow from the input and its task alone: put a seed in the task.
 */
export interface Job<Input, Task, Result> {
  /** The `import.meta.url` of the module that exports this job. */
  readonly module: string;
  /** The name that it is exported under. */
  readonly name: string;
  /** Called once on each thread. A long task must call `shouldStop` several times a second. */
  prepare(input: Input, shouldStop: () => boolean): (task: Task) => Result;
}

/** A worker's first message. Batches follow. */
export interface WorkerSetup {
  readonly module: string;
  readonly name: string;
  readonly input: unknown;
  /** One shared word, which turns to 1 when the run should stop. */
  readonly stopFlag: Int32Array;
}

/** Tasks that every thread is offered. */
export interface Batch<Task> {
  readonly tasks: readonly Task[];
  /** One shared word: the index of the first task that no thread has taken. */
  readonly cursor: Int32Array;
}

export interface Outcome<Result> {
  readonly index: number;
  readonly result: Result;
}

/** Takes the next task of a batch for this thread and runs it, if any is left. */
export function runNext<Task, Result>(
  { tasks, cursor }: Batch<Task>,
  run: (task: Task) => Result,
): Outcome<Result> | undefined {
  const index = Atomics.add(cursor, 0, 1);
  return index < tasks.length ? { index, result: run(tasks[index]) } : undefined;
}
