import { startWorker } from '../server/start-worker.js';
import { describeLocation } from '../storage/database.js';
import { createLog, runUntilSignal } from './daemon.js';
import type { ServiceConfig } from './service-settings.js';
import { print } from './text.js';

/** Does a cluster's runs as this process's job, until a signal ends it. */
export async function work(config: ServiceConfig): Promise<void> {
  const log = createLog(config.logLevel);
  const worker = await startWorker(config, log);
  const { workers, memoryBytes } = config;
  log.info({ store: describeLocation(config), workers, memoryBytes }, 'working');
  // No socket of its own keeps a worker alive while the database is away.
  setInterval(() => undefined, 2 ** 30);
  const stopped = runUntilSignal(worker, log);
  print('the netkiln worker is ready');
  await stopped;
}
