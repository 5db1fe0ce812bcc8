import type { Logger } from 'pino';
import type { DependencyContainer } from 'tsyringe';
import { Periodic } from '../queue/periodic.js';
import { QUEUE, type RunQueue } from '../queue/run-queue.js';
import { RunExecutor } from '../services/run-executor.js';
import { RunRecovery } from '../services/run-recovery.js';
import { LOGGER, SETTINGS, type Settings } from '../services/settings.js';
import { closeContainer, createContainer } from './container.js';

/** Servers look oftener, and at queued runs too. A worker looks in case no server is up. */
const WORKER_SWEEP_MS = 5000;

/** Takes runs, and calls `sweep` at intervals. Returns the way to drain. */
export function beginWork(
  container: DependencyContainer,
  sweepMs: number,
  sweep: (recovery: RunRecovery) => Promise<void>,
): () => Promise<void> {
  const recovery = container.resolve(RunRecovery);
  const log = container.resolve<Logger>(LOGGER);
  const sweeps = new Periodic('recovering runs', sweepMs, () => sweep(recovery), log);
  container.resolve(RunExecutor).open();
  sweeps.start();
  return async () => {
    await sweeps.stop();
    await container
      .resolve<RunQueue>(QUEUE)
      .drain(container.resolve<Settings>(SETTINGS).drainSeconds);
  };
}

/** A process of a cluster that does runs, and listens on no port. */
export async function startWorker(
  settings: Settings,
  log: Logger,
): Promise<{ close(): Promise<void> }> {
  const container = await createContainer(settings, 'worker', log);
  const drain = beginWork(container, WORKER_SWEEP_MS, (recovery) => recovery.sweep(['RUNNING']));
  return {
    async close() {
      await drain();
      await closeContainer(container);
    },
  };
}
