import { setTimeout as sleep } from 'node:timers/promises';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import pLimit from 'p-limit';
import WebSocket from 'ws';
import { percentile } from '../figures.js';
import { measure, NETKILN, scratchFolder } from '../measure.js';
import { startProbing } from '../probing.js';
import { ServiceProcess } from '../service-process.js';
import { allOf, scaled, type Finding, type Setting } from './parts.js';
import { importSample, sampleOf, startRun } from './workload.js';

const SUBSCRIBERS = 1000;
const SSE_EVERY = 5;
const JOINING_AT_ONCE = 10;
const WAVES = 3;
/** How long a wave's run goes on, at about ten events a second. */
const WATCH_MS = 4000;
const LATENCY_MS = 100;
/** The last wave's heap over the first's. */
const HEAP_GROWTH = 1.1;
const SETTLING_MS = 300;

const CANCEL = 'mutation ($id: ID!) { cancelRun(id: $id) { id } }';
const PROGRESS = `subscription ($id: ID!) {
  runProgress(id: $id) { sequence status phase fraction metrics { id value } }
}`;

/** In MiB. */
interface Memory {
  readonly heap: number;
  readonly resident: number;
}

/** Waves of subscribers, each with a connection of its own, on an embedded server and a cluster. */
export async function subscribers(setting: Setting): Promise<Finding[]> {
  const store = ['--database', await setting.postgres.createDatabase()];
  const embedded = await waves('embedded', ['--data', scratchFolder()], '1', setting);
  const worker = await ServiceProcess.startWorker([...store, '--workers', '1']);
  const cluster = await waves('cluster', store, '0', setting);
  await worker.stop();
  return [...embedded, ...cluster];
}

async function waves(
  name: string,
  store: readonly string[],
  workers: string,
  { scale, random }: Setting,
): Promise<Finding[]> {
  const count = scaled(SUBSCRIBERS, scale);
  const token = measure([...NETKILN, 'token', 'create', 'soak', ...store]).output.trim();
  const server = await ServiceProcess.start([...store, '--workers', workers], {
    ...process.env,
    NODE_OPTIONS: `--import=${new URL('collect-on-signal.js', import.meta.url).href}`,
  });
  server.headers = { authorization: `Bearer ${token}` };
  const circuitId = await importSample(server, sampleOf(400, random));

  let finals = 0;
  const times: number[] = [];
  const memory: Memory[] = [];
  for (let wave = 0; wave < WAVES; wave++) {
    const input = { circuitId, algorithm: 'annealing', effort: 'BEST', timeLimitSeconds: 600 };
    // All join while the run waits for the one worker, so that all get all its events live.
    const [ahead, id] = [await startRun(server, input), await startRun(server, input)];
    const stopProbing = await startProbing(server);
    const limit = pLimit(JOINING_AT_ONCE);
    const joined = await Promise.all(
      Array.from({ length: count }, (_, index) => limit(join, server, id, index % SSE_EVERY === 0)),
    );
    await server.graphql(CANCEL, { id: ahead });
    await sleep(WATCH_MS);
    await server.graphql(CANCEL, { id });
    const statuses = await Promise.all(joined.map(({ last }) => last));
    finals += statuses.filter((status) => status === 'CANCELLED').length;
    times.push(...(await stopProbing()));
    memory.push(await memoryOf(server));
  }
  await server.stop();

  const [median, slow] = [percentile(times, 0.5), percentile(times, 0.99)];
  return [
    allOf(`${name}: subscribers that got the final event`, finals, WAVES * count),
    {
      what: `${name}: small query, median and 99th percentile, ms`,
      value: `${median.toFixed(1)}, ${slow.toFixed(1)}`,
      target: `under ${LATENCY_MS}`,
      holds: slow < LATENCY_MS,
    },
    {
      what: `${name}: live heap after each wave, MiB`,
      value: memory.map(({ heap }) => heap.toFixed(1)).join(', '),
      target: 'level',
      holds: memory[WAVES - 1].heap <= HEAP_GROWTH * memory[0].heap,
    },
    {
      what: `${name}: resident memory after each wave, MiB`,
      value: memory.map(({ resident }) => resident.toFixed(0)).join(', '),
    },
  ];
}

async function memoryOf(server: ServiceProcess): Promise<Memory> {
  await sleep(SETTLING_MS);
  server.child.kill('SIGUSR2');
  await sleep(SETTLING_MS);
  const metrics = await server.get('/metrics');
  const mebibytes = (name: string): number =>
    Number(new RegExp(`^${name} (\\d+)`, 'm').exec(metrics)?.[1]) / 2 ** 20;
  return {
    heap: mebibytes('nodejs_heap_size_used_bytes'),
    resident: mebibytes('process_resident_memory_bytes'),
  };
}

/** Resolves at a new subscriber's first event, with a promise of the status in its last. */
async function join(
  { url, headers }: ServiceProcess,
  id: string,
  overSse: boolean,
): Promise<{ last: Promise<string | undefined> }> {
  const client = overSse
    ? createSseClient({ url: `${url}/graphql`, headers, retryAttempts: 0 })
    : createWsClient({
        url: `${url.replace('http', 'ws')}/graphql`,
        webSocketImpl: WebSocket,
        connectionParams: headers,
        retryAttempts: 0,
      });
  const events = client.iterate({ query: PROGRESS, variables: { id } });
  await events.next();
  const readOn = async (): Promise<string | undefined> => {
    let status: string | undefined;
    for await (const { data } of events) status = (data?.runProgress as { status: string }).status;
    await client.dispose();
    return status;
  };
  return { last: readOn() };
}
