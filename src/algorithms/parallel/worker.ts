import { parentPort, workerData } from 'node:worker_threads';
import { type Batch, type Job, runNext, type WorkerSetup } from './job.js';

async function serve({ module, name, input, stopFlag }: WorkerSetup): Promise<void> {
  const jobs = (await import(module)) as Record<string, Job<unknown, unknown, unknown>>;
  const run = jobs[name].prepare(input, () => Atomics.load(stopFlag, 0) === 1);
  parentPort?.on('message', (batch: Batch<unknown>) => {
    for (let outcome = runNext(batch, run); outcome; outcome = runNext(batch, run)) {
      parentPort?.postMessage(outcome);
    }
  });
}

void serve(workerData as WorkerSetup);
