import type { Command } from 'commander';
import { refusal } from '../domain/errors.js';
import { addSettings, configOf } from './service-settings.js';

// Apollo and the database are loaded only once one of these commands runs.

export function addServeCommand(program: Command): void {
  const server = program.command('serve').description('Start the GraphQL service.');
  addSettings(server, 'serve').action(async () => {
    const config = await configOf(server);
    // Without it graphql-js makes a slow check of each type test. It is read as the package loads.
    process.env.NODE_ENV ??= 'production';
    await (await import('./service.js')).serve(config);
  });
}

export function addWorkerCommand(program: Command): void {
  const worker = program.command('worker').description("Do the runs of a cluster's servers.");
  addSettings(worker, 'worker').action(async () => {
    const config = await configOf(worker);
    if (config.database === undefined) {
      throw refusal("a worker needs its cluster's --database");
    }
    if (config.workers === 0) {
      throw refusal('a worker needs --workers of 1 or more');
    }
    await (await import('./worker-process.js')).work(config);
  });
}
