import { Worker, type ResourceLimits } from 'node:worker_threads';
import { SpareThreads } from '../../algorithms/parallel/spare-threads.js';

function start(resourceLimits?: ResourceLimits): Worker {
  return new Worker(new URL('job-thread.js', import.meta.url), { stdout: true, resourceLimits });
}

/** For jobs that have no limits. */
export const spareJobThreads = new SpareThreads(start);

/** A job thread that has never been used. */
export function freshThread(resourceLimits?: ResourceLimits): Worker {
  return resourceLimits ? start(resourceLimits) : spareJobThreads.take();
}
