import type { Worker } from 'node:worker_threads';

/** Threads that are started before they are needed, since one takes 50 ms to get ready. */
export class SpareThreads {
  private readonly waiting: Worker[] = [];

  constructor(private readonly start: () => Worker) {}

  /** Until they are taken they keep no process alive. */
  prepare(count: number): void {
    while (this.waiting.length < count) {
      // One that fails while it waits is forgotten.
      const thread = this.start().once('error', () => undefined);
      thread.once('exit', () => this.forget(thread)).unref();
      this.waiting.push(thread);
    }
  }

  /** A thread that has never been used: a spare, or else a new one. */
  take(): Worker {
    const thread = this.waiting.shift() ?? this.start();
    thread.ref();
    return thread;
  }

  private forget(thread: Worker): void {
    if (this.waiting.includes(thread)) this.waiting.splice(this.waiting.indexOf(thread), 1);
  }
}
