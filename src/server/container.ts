import 'reflect-metadata';
import type { Logger } from 'pino';
import { Registry } from 'prom-client';
import type { DependencyContainer } from 'tsyringe';
import { importPlugins } from '../engine/import-plugins.js';
import { registerPlugins } from '../engine/registry.js';
import { TaskThreads } from '../engine/tasks/task-threads.js';
import { EventBus } from '../queue/event-bus.js';
import { RunQueue } from '../queue/run-queue.js';
import { JobThreads } from '../services/job-threads.js';
import { LOGGER, SCOPE, SETTINGS, type Settings } from '../services/settings.js';
import { DetailCache } from '../services/solution-service.js';
import { Database } from '../storage/database.js';

/** The composition root: the plugins' registry, with all that one server's requests share. */
export async function createContainer(
  settings: Settings,
  dataFolder: string,
  log: Logger,
): Promise<DependencyContainer> {
  const root = registerPlugins(await importPlugins(settings.plugins));
  return root
    .registerInstance(Database, await Database.open(dataFolder))
    .registerInstance(SETTINGS, settings)
    .registerInstance(LOGGER, log)
    .registerInstance(SCOPE, root)
    .registerInstance(Registry, new Registry())
    .registerInstance(EventBus, new EventBus())
    .registerInstance(RunQueue, new RunQueue(settings.workers))
    .registerInstance(TaskThreads, new TaskThreads())
    .registerInstance(JobThreads, new JobThreads(settings))
    .registerInstance(DetailCache, new DetailCache());
}

/** A child container for one request, in which its resolvers and services are built. */
export function requestScope(root: DependencyContainer): DependencyContainer {
  const scope = root.createChildContainer();
  return scope.registerInstance(SCOPE, scope);
}
