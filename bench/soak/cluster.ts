import { setTimeout as sleep } from 'node:timers/promises';
import { ServiceProcess } from '../service-process.js';
import { allOf, scaled, until, type Finding, type Setting } from './parts.js';
import { audit, countRuns, importSample, sampleOf, startRun, UNFINISHED } from './workload.js';

const RUNS = 500;
const KILLS = 20;
/** One run in so many lasts long enough to save checkpoints. */
const LONG_EVERY = 25;
const LONG = { algorithm: 'annealing', effort: 'BEST', timeLimitSeconds: 5 };
const SHORT = { algorithm: 'fm', effort: 'FAST' };
/** Submission stays this far ahead of the workers, so that servers are killed while in use. */
const BACKLOG = 30;
const OUTAGE_MS = 3000;
const RESUME_SECONDS = 30;

interface Death {
  readonly worker: ServiceProcess;
  readonly at: number;
}

/** Runs across two servers and two workers, which are killed in turn, as is PostgreSQL once. */
export async function cluster({ scale, random, postgres }: Setting): Promise<Finding[]> {
  const [runs, kills] = [scaled(RUNS, scale), scaled(KILLS, scale)];
  const store = ['--database', await postgres.createDatabase()];
  const newServer = (): Promise<ServiceProcess> =>
    ServiceProcess.start([...store, '--workers', '0']);
  const newWorker = (): Promise<ServiceProcess> =>
    ServiceProcess.startWorker([...store, '--workers', '2']);
  const [servers, workers] = await Promise.all([
    Promise.all([newServer(), newServer()]),
    Promise.all([newWorker(), newWorker()]),
  ]);

  let turn = 0;
  /** As a client would: it tries the other server when one is dead or has lost its database. */
  const ask = async <Answer>(
    request: (server: ServiceProcess) => Promise<Answer>,
  ): Promise<Answer> => {
    while (true) {
      try {
        return await request(servers[turn++ % servers.length]);
      } catch (thrown) {
        if (!/fetch failed|terminated|cannot be reached/.test(String(thrown))) throw thrown;
        await sleep(100);
      }
    }
  };
  const sample = sampleOf(400, random);
  const circuitId = await ask((server) => importSample(server, sample));
  const acknowledged: string[] = [];
  let ended = 0;
  const submit = async (): Promise<void> => {
    for (let seed = 0; seed < runs; seed++) {
      await until(() => seed < ended + BACKLOG, 50);
      const input = { circuitId, seed, idempotencyKey: `run ${seed}` };
      const kind = seed % LONG_EVERY === 0 ? LONG : SHORT;
      acknowledged.push(await ask((server) => startRun(server, { ...input, ...kind })));
    }
  };
  const count = (): Promise<void> =>
    until(async () => {
      const sent = acknowledged.length;
      ended = sent - (await ask((server) => countRuns(server, UNFINISHED)));
      return ended === runs;
    });

  const deaths: Death[] = [];
  const disturb = async (): Promise<void> => {
    for (let kill = 0; kill < kills; kill++) {
      await until(() => ended >= ((kill + 0.5) / (kills + 1)) * runs, 50);
      await sleep(random.int(1000));
      const isWorker = kill % 3 !== 1;
      const [group, place] = [isWorker ? workers : servers, random.int(2)];
      if (isWorker) deaths.push({ worker: group[place], at: Date.now() });
      await group[place].stop('SIGKILL');
      if (kill === kills >> 1) {
        await postgres.stop();
        await sleep(OUTAGE_MS);
        await postgres.start();
      }
      group[place] = await (isWorker ? newWorker() : newServer());
    }
  };
  await Promise.all([submit(), count(), disturb()]);

  const audits = [];
  for (const id of acknowledged) audits.push(await ask((server) => audit(server, id, sample)));
  const stored = await ask(countRuns);
  const statuses = await Promise.all([...servers, ...workers].map((process) => process.stop()));
  const delays = resumptions(deaths, workers);
  const slowest = Math.max(...delays);
  return [
    { what: 'kills: of workers, of servers', value: `${deaths.length}, ${kills - deaths.length}` },
    allOf(
      'runs that ended once, with a checked result',
      audits.filter((run) => run.isSound).length,
      runs,
    ),
    { what: 'runs in the store', value: stored, target: String(runs), holds: stored === runs },
    {
      what: 'runs that lost their worker; that went on from a checkpoint',
      value: `${delays.length}; ${audits.filter((run) => run.resumedFromSeconds).length}`,
    },
    {
      what: 'longest time from a kill to the next attempt, s',
      value: slowest.toFixed(1),
      target: `${RESUME_SECONDS} or less`,
      holds: delays.length > 0 && slowest <= RESUME_SECONDS,
    },
    allOf(
      'processes that lived on, and ended with 0',
      statuses.filter((status) => status === 0).length,
      4,
    ),
  ];
}

/** For each run that a worker took to its grave, the seconds until another began it. */
function resumptions(deaths: readonly Death[], living: readonly ServiceProcess[]): number[] {
  const starts = [...deaths.map(({ worker }) => worker), ...living]
    .flatMap((worker) => worker.logged())
    .filter(({ msg }) => msg === 'run started');
  return deaths.flatMap(({ worker, at }) => {
    const lastLines = new Map(worker.logged().map((line) => [line.runId, line]));
    return [...lastLines.values()].flatMap(({ msg, runId, time }) => {
      const later = starts.filter((start) => start.runId === runId && start.time > time);
      // With no later start, the run's end was stored just before the kill.
      if (msg !== 'run started' || later.length === 0) return [];
      return (Math.min(...later.map((start) => start.time)) - at) / 1000;
    });
  });
}
