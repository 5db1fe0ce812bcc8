import 'reflect-metadata';
import { collectDefaultMetrics, Registry } from 'prom-client';
import type { DependencyContainer } from 'tsyringe';
import { messageOf } from '../domain/errors.js';
import { readExampleFile } from '../engine/examples.js';
import { startServer } from '../server/server.js';
import { CircuitService } from '../services/circuit-service.js';
import { ProgressService } from '../services/progress-service.js';
import { RunService } from '../services/run-service.js';
import { scopeFor } from '../services/scope.js';
import { SolutionService } from '../services/solution-service.js';
import { Viewer } from '../services/viewer.js';
import { describeLocation } from '../storage/database.js';
import { createLog, runUntilSignal } from './daemon.js';
import { reportText } from './report.js';
import type { ServiceConfig } from './service-settings.js';
import { print } from './text.js';

const DEMO_FILE = 'soc.hgr';
const DEMO_KEY = 'netkiln-demo';

/** Runs the server as this process's job, until a signal ends it. */
export async function serve(config: ServiceConfig): Promise<void> {
  const log = createLog(config.logLevel);
  const server = await startServer(config, log);
  collectDefaultMetrics({ register: server.container.resolve(Registry) });
  const { url } = server;
  log.info({ url, store: describeLocation(config), workers: config.workers }, 'listening');

  const stopped = runUntilSignal(server, log);
  const greeting =
    config.demo && config.workers > 0
      ? runDemo(scopeFor(server.container, Viewer.LOCAL), url)
      : Promise.resolve();
  void greeting
    .catch((thrown: unknown) => print(`The demo failed: ${messageOf(thrown)}`))
    .then(() => print(`The studio is at ${url}\nnetkiln is ready at ${url}/graphql`));
  await stopped;
}

/** Partitions the bundled example, or shows the run of an earlier start if it is still stored. */
async function runDemo(scope: DependencyContainer, url: string): Promise<void> {
  const runs = scope.resolve(RunService);
  let run = await runs.findByKey(DEMO_KEY);
  if (!run) {
    const circuit = await scope
      .resolve(CircuitService)
      .import(undefined, [readExampleFile(DEMO_FILE)]);
    run = await runs.start({
      circuitId: circuit.id,
      problem: 'partition',
      idempotencyKey: DEMO_KEY,
    });
  }
  await scope.resolve(ProgressService).ended(run);
  run = await runs.get(run.id);
  const solution = (await scope.resolve(SolutionService).of(run)).at(0);
  if (!solution) throw new Error(run.error?.message ?? 'its run was cancelled');

  print(
    `\nPartitioned the example ${DEMO_FILE} with ${run.spec.algorithm}: ${solution.legal ? 'legal' : 'NOT LEGAL'}`,
  );
  print(reportText(solution));
  print(`  picture    ${url}/runs/${run.id}/solutions/0/partition.svg\n`);
}
