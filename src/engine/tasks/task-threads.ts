import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { NetkilnError } from '../../domain/errors.js';
import type { TaskResult, Tasks } from './tasks.js';

const IDLE_MS = 60_000;

/** Threads for reading, writing and analysing, apart from the runs' so that neither waits. */
export class TaskThreads {
  private readonly pool = new Piscina<unknown, TaskResult>({
    filename: new URL('tasks.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: Math.max(2, Math.ceil(availableParallelism() / 2)),
    idleTimeout: IDLE_MS,
    recordTiming: false,
  });

  async perform<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<ReturnType<Tasks[Name]>> {
    const result = await this.pool.run({ name, input });
    if ('failure' in result) throw NetkilnError.from(result.failure);
    return result.value as ReturnType<Tasks[Name]>;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
