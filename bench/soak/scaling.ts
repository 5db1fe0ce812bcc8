import { ServiceProcess } from '../service-process.js';
import { allOf, scaled, type Finding, type Setting } from './parts.js';
import { caughtUp, importSample, sampleOf } from './workload.js';

const PAIRS_OF_RUNS = 4;
const VERTICES = 7000;
const SPEED_UP = 1.6;

const TIMES = 'query ($id: ID!) { study(id: $id) { createdAt finishedAt counts { succeeded } } }';

interface Study {
  readonly createdAt: string;
  readonly finishedAt: string;
  readonly counts: { readonly succeeded: number };
}

/** The same study, of fixed work and with no time limit, on one worker process and then on two. */
export async function scaling({ scale, random, postgres }: Setting): Promise<Finding[]> {
  const store = ['--database', await postgres.createDatabase()];
  const server = await ServiceProcess.start([...store, '--workers', '0']);
  const seedCount = 2 * scaled(PAIRS_OF_RUNS, scale);
  const input = {
    circuitIds: [await importSample(server, sampleOf(VERTICES, random))],
    problem: 'partition',
    algorithms: [{ id: 'annealing' }],
    seedCount,
  };
  const workers: ServiceProcess[] = [];
  const seconds: number[] = [];
  let succeeded = 0;
  while (workers.length < 2) {
    workers.push(await ServiceProcess.startWorker([...store, '--workers', '1']));
    const id = await server.create('startStudy', 'StartStudyInput', input);
    await caughtUp(server);
    const { study } = (await server.graphql(TIMES, { id })) as { study: Study };
    seconds.push((Date.parse(study.finishedAt) - Date.parse(study.createdAt)) / 1000);
    succeeded += study.counts.succeeded;
  }
  await Promise.all([server, ...workers].map((process) => process.stop()));

  const ratio = seconds[0] / seconds[1];
  return [
    allOf('runs that succeeded', succeeded, 2 * seedCount),
    {
      what: 'the study on one worker and on two, s',
      value: seconds.map((s) => s.toFixed(1)).join(', '),
    },
    {
      what: 'ratio of throughput',
      value: ratio.toFixed(2),
      target: `${SPEED_UP} or more`,
      holds: ratio >= SPEED_UP,
    },
  ];
}
