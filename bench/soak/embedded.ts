import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { scratchFolder } from '../measure.js';
import { ServiceProcess } from '../service-process.js';
import { allOf, scaled, until, type Finding, type Setting } from './parts.js';
import { audit, caughtUp, importSample, sampleOf, startRun, type Sample } from './workload.js';

const KILLS = 50;
const RUNS_PER_LIFE = 2;
/** A run that is under way at ten kills is given up, so the server may finish its runs between. */
const CATCH_UP_EVERY = 8;
const LATEST_KILL_MS = 700;

/** The embedded server is killed again and again while it imports circuits and does runs. */
export async function embedded({ scale, random }: Setting): Promise<Finding[]> {
  const kills = scaled(KILLS, scale);
  const folder = scratchFolder();
  const boot = (): Promise<ServiceProcess> =>
    ServiceProcess.start(['--data', folder, '--workers', '2']);
  const circuits = new Map<string, Sample>();
  const runs = new Map<string, Sample>();

  /** Imports without a pause until the server dies. */
  const keepBusy = async (server: ServiceProcess): Promise<void> => {
    const firstRun = runs.size;
    while (true) {
      const sample = sampleOf(100 + 2 * random.int(1000), random);
      const circuitId = await importSample(server, sample);
      circuits.set(circuitId, sample);
      if (runs.size >= firstRun + RUNS_PER_LIFE) continue;
      runs.set(await startRun(server, { circuitId, algorithm: 'fm', effort: 'FAST' }), sample);
    }
  };
  for (let kill = 0; kill < kills; kill++) {
    const server = await boot();
    if (kill % CATCH_UP_EVERY === 0) await caughtUp(server);
    const before = runs.size;
    const busy = keepBusy(server).catch((thrown: unknown) => {
      if (!server.child.killed) throw thrown;
    });
    await Promise.race([busy, until(() => runs.size > before, 10)]);
    await sleep(random.int(LATEST_KILL_MS));
    await Promise.all([server.stop('SIGKILL'), busy]);
  }

  const server = await boot();
  await caughtUp(server);
  let whole = 0;
  for (const [id, { text }] of circuits)
    whole += +((await server.get(`/circuits/${id}/files/0`)) === text);
  const audits = [];
  for (const [id, sample] of runs) audits.push(await audit(server, id, sample));
  await server.stop();
  const database = new Sqlite(path.join(folder, 'netkiln.sqlite'));
  const integrity = String(database.pragma('integrity_check', { simple: true }));
  database.close();
  const interrupted = audits.filter(({ attempts = 0 }) => attempts > 1).length;
  return [
    { what: 'kills; runs that they interrupted', value: `${kills}; ${interrupted}` },
    allOf('acknowledged circuits that came back byte for byte', whole, circuits.size),
    allOf(
      'runs that ended once, with a checked result',
      audits.filter((run) => run.isSound).length,
      runs.size,
    ),
    { what: "SQLite's integrity check", value: integrity, target: 'ok', holds: integrity === 'ok' },
  ];
}
