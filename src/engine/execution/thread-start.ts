import { Worker, type ResourceLimits } from 'node:worker_threads';

let waiting: Worker | undefined;

function start(resourceLimits?: ResourceLimits): Worker {
  return new Worker(new URL('job-thread.js', import.meta.url), { stdout: true, resourceLimits });
}

/** Starts the thread of the next job that has no limits. Until then it keeps no process alive. */
export function startThreadAhead(): void {
  waiting = start();
  waiting.unref();
}

/** A job thread that has never been used. */
export function freshThread(resourceLimits?: ResourceLimits): Worker {
  if (resourceLimits || !waiting) return start(resourceLimits);
  const thread = waiting;
  waiting = undefined;
  thread.ref();
  return thread;
}
