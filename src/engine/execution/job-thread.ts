import { availableParallelism, setPriority } from 'node:os';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { spareWorkers } from '../../algorithms/parallel/task-pool.js';
import { messageOf, NetkilnError } from '../../domain/errors.js';
import type { SteeringCommand } from '../steering.js';
import { execute } from './execute.js';
import { memoryCheck } from './memory.js';
import { CANCELLED, PULSE, type Assignment, type ThreadMessage } from './protocol.js';

/** Enough for queries to come first. At 19, any other busy process would all but stop a run. */
const BACKGROUND_NICENESS = 5;

const send = (message: ThreadMessage): void => parentPort?.postMessage(message);

async function work({ job, signals, background, steering }: Assignment): Promise<void> {
  // Only Linux gives each thread a priority of its own.
  if (background && process.platform === 'linux') setPriority(BACKGROUND_NICENESS);
  // They get ready while this thread reads the circuit.
  if (job.kind === 'run')
    spareWorkers.prepare(Math.min(job.spec.threads, availableParallelism()) - 1);
  const checkMemory = job.limits && memoryCheck(job.limits);
  try {
    const outcome = await execute(job, {
      cancelled() {
        checkMemory?.();
        Atomics.add(signals, PULSE, 1);
        return Atomics.load(signals, CANCELLED) === 1;
      },
      wantsSnapshots: job.kind === 'run' && job.snapshots,
      publish: (progress) => send({ type: 'progress', progress }),
      warn: (warnings) => send({ type: 'warnings', warnings }),
      save:
        job.kind === 'run' && job.checkpoints
          ? (checkpoint) => send({ type: 'checkpoint', checkpoint })
          : undefined,
      receive: () =>
        steering && (receiveMessageOnPort(steering)?.message as SteeringCommand | undefined),
      steered: (position, generation) => send({ type: 'steered', position, generation }),
      enter: (stage) => send({ type: 'stage', stage }),
    });
    send({ type: 'done', outcome });
  } catch (thrown) {
    const known = thrown instanceof NetkilnError;
    const error = known ? thrown : new NetkilnError('PLUGIN_FAILED', messageOf(thrown));
    const origin = known ? thrown.cause : thrown;
    const stack = origin instanceof Error ? origin.stack : undefined;
    send({ type: 'failed', failure: error.toFailure(), stack });
  }
}

parentPort?.once('message', (assignment: Assignment) => void work(assignment));
