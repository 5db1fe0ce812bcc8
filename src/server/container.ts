import 'reflect-metadata';
import type { Logger } from 'pino';
import { Registry } from 'prom-client';
import type { DependencyContainer } from 'tsyringe';
import { messageOf, NetkilnError } from '../domain/errors.js';
import { importPlugins } from '../engine/import-plugins.js';
import { pluginKey } from '../engine/needs.js';
import { registerPlugins } from '../engine/registry.js';
import { TaskThreads } from '../engine/tasks/task-threads.js';
import { EventBus } from '../queue/event-bus.js';
import { LocalQueue } from '../queue/local-queue.js';
import { QUEUE, type RunQueue } from '../queue/run-queue.js';
import type { Plugin } from '../sdk/plugin.js';
import { FlowDriver } from '../services/flow-driver.js';
import { JobThreads } from '../services/job-threads.js';
import { ProgressService } from '../services/progress-service.js';
import { LOGGER, ROOT, SETTINGS, type Settings } from '../services/settings.js';
import { DetailCache } from '../services/solution-service.js';
import { Synthesiser } from '../services/synthesiser.js';
import { BacklogStore } from '../storage/backlog-store.js';
import { Database, type StoreUser } from '../storage/database.js';

/** The composition root: the plugins' registry, with all that one process's requests share. */
export async function createContainer(
  settings: Settings,
  user: StoreUser,
  log: Logger,
): Promise<DependencyContainer> {
  const plugins = await importPlugins(settings.plugins);
  const root = registerPlugins(plugins);
  const database = await Database.open(settings, user);
  const { bus, queue } = await connect(settings, plugins, database, log);
  return root
    .registerInstance(Database, database)
    .registerInstance(SETTINGS, settings)
    .registerInstance(LOGGER, log)
    .registerInstance(ROOT, root)
    .registerInstance(Registry, new Registry())
    .registerInstance(EventBus, bus)
    .registerInstance(QUEUE, queue)
    .registerInstance(TaskThreads, new TaskThreads())
    .registerInstance(JobThreads, new JobThreads(settings))
    .registerSingleton(Synthesiser)
    .registerSingleton(DetailCache)
    .registerSingleton(ProgressService)
    .registerSingleton(FlowDriver);
}

/** Call it once the queue has been drained. */
export async function closeContainer(container: DependencyContainer): Promise<void> {
  await container.resolve(Synthesiser).close();
  await Promise.all([
    container.resolve<RunQueue>(QUEUE).close(),
    container.resolve(TaskThreads).close(),
  ]);
  await container.resolve(EventBus).close();
  await container.resolve(Database).destroy();
}

/** The bus and the queue that go with the store. Only a cluster loads BullMQ. */
async function connect(
  { database: url, workers, memoryBytes }: Settings,
  plugins: readonly Plugin[],
  database: Database,
  log: Logger,
): Promise<{ bus: EventBus; queue: RunQueue }> {
  if (url === undefined) return { bus: new EventBus(), queue: new LocalQueue(workers) };
  const { PostgresBus } = await import('../queue/postgres-bus.js');
  const { ClusterQueue } = await import('../queue/cluster-queue.js');
  const bus = new PostgresBus(url, database, log);
  const offer = {
    plugins: plugins.map(({ name, version }) => pluginKey(name, version)),
    memoryBytes,
  };
  const backlog = new BacklogStore(database);
  try {
    return { bus, queue: await ClusterQueue.connect(url, { workers, offer, backlog, bus, log }) };
  } catch (thrown) {
    await bus.close();
    await database.destroy();
    throw new NetkilnError('CONFLICT', `cannot open the queue: ${messageOf(thrown)}`);
  }
}
