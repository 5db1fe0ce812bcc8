import 'reflect-metadata';
import { pino } from 'pino';
import { collectDefaultMetrics, Registry } from 'prom-client';
import type { DependencyContainer } from 'tsyringe';
import { messageOf } from '../domain/errors.js';
import { readExampleFile } from '../engine/examples.js';
import { requestScope } from '../server/container.js';
import { isLoopback } from '../server/origins.js';
import { startServer, type ServerConfig } from '../server/server.js';
import { CircuitService } from '../services/circuit-service.js';
import { ProgressService } from '../services/progress-service.js';
import { RunService } from '../services/run-service.js';
import { SolutionService } from '../services/solution-service.js';
import { reportText } from './report.js';
import { print } from './text.js';

const DEMO_FILE = 'soc.hgr';
const DEMO_KEY = 'netkiln-demo';

/** Runs the server as this process's job, until a signal ends it. */
export async function serve(
  config: ServerConfig,
  { logLevel, demo }: { logLevel: string; demo: boolean },
): Promise<void> {
  const log = pino({ level: logLevel }, pino.destination(process.stderr.fd));
  const server = await startServer(config, log);
  collectDefaultMetrics({ register: server.container.resolve(Registry) });
  log.info({ url: server.url, data: config.dataFolder, workers: config.workers }, 'listening');
  if (!isLoopback(config.host)) log.warn('anyone who can reach this address can use the server');

  // npm passes on a Ctrl-C that the terminal has already sent, so a second signal means nothing new.
  const signal = new Promise<string>((resolve) =>
    process.on('SIGINT', resolve).on('SIGTERM', resolve),
  );
  const greeting =
    demo && config.workers > 0
      ? runDemo(requestScope(server.container), server.url)
      : Promise.resolve();
  void greeting
    .catch((thrown: unknown) => print(`The demo failed: ${messageOf(thrown)}`))
    .then(() => print(`netkiln is ready at ${server.url}/graphql`));

  log.info({ signal: await signal }, 'shutting down');
  await server.close();
  log.info('stopped');
  // A plugin may have left a timer or a socket behind.
  process.exit();
}

/** Partitions the bundled example, or shows the run of an earlier start if it is still stored. */
async function runDemo(scope: DependencyContainer, url: string): Promise<void> {
  const runs = scope.resolve(RunService);
  let run = await runs.findByKey(DEMO_KEY);
  if (!run) {
    const circuit = await scope
      .resolve(CircuitService)
      .import(undefined, [await readExampleFile(DEMO_FILE)]);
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
