import { parentPort } from 'node:worker_threads';
import { type Batch, type Job, runNext, type WorkerSetup } from './job.js';

type Run = (task: unknown) => unknown;

async function prepare({ module, name, input, stopFlag }: WorkerSetup): Promise<Run> {
  const jobs = (await import(module)) as Record<string, Job<unknown, unknown, unknown>>;
  return jobs[name].prepare(input, () => Atomics.load(stopFlag, 0) === 1);
}

function work(batch: Batch<unknown>, run: Run): void {
  for (let outcome = runNext(batch, run); outcome; outcome = runNext(batch, run)) {
    parentPort?.postMessage(outcome);
  }
}

parentPort?.once('message', (setup: WorkerSetup) => {
  const prepared = prepare(setup);
  parentPort?.on(
    'message',
    (batch: Batch<unknown>) => void prepared.then((run) => work(batch, run)),
  );
});
