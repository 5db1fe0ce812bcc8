import type { Random } from '../../src/algorithms/random.js';
import type { ServiceProcess } from '../service-process.js';
import { until } from './parts.js';

/** The default imbalance of 2 lets a block hold this share of the vertices. */
const LARGEST_BLOCK = 0.52;

/** A hypergraph that the soak knows by itself, so that it can check what it is sent back. */
export interface Sample {
  readonly vertices: number;
  readonly nets: readonly (readonly number[])[];
  readonly text: string;
}

export function sampleOf(vertices: number, random: Random): Sample {
  const near = (vertex: number, least: number): number =>
    (vertex + least + random.int(10)) % vertices;
  const nets = Array.from({ length: vertices }, (_, vertex) => [
    vertex,
    near(vertex, 1),
    near(vertex, 11),
  ]);
  const lines = nets.map((net) => net.map((vertex) => vertex + 1).join(' '));
  return { vertices, nets, text: `${nets.length} ${vertices}\n${lines.join('\n')}\n` };
}

export const importSample = (server: ServiceProcess, { text }: Sample): Promise<string> =>
  server.importCircuit({ name: 'sample.hgr', content: text });

export const startRun = (server: ServiceProcess, input: object): Promise<string> =>
  server.startRun({ problem: 'partition', ...input });

export async function countRuns(server: ServiceProcess, filter: object = {}): Promise<number> {
  const { runs } = (await server.graphql(
    'query ($filter: RunFilter) { runs(filter: $filter, first: 0) { totalCount } }',
    { filter },
  )) as { runs: { totalCount: number } };
  return runs.totalCount;
}

export const UNFINISHED = { status: ['QUEUED', 'RUNNING'] };

export const caughtUp = (server: ServiceProcess): Promise<void> =>
  until(async () => (await countRuns(server, UNFINISHED)) === 0);

interface Ended {
  readonly attempts: number;
  readonly resumedFromSeconds: number | null;
  readonly history: readonly { sequence: number; status: string }[];
  readonly solution: { metrics: readonly { id: string; value: number }[] } | null;
}

/**
 * A run is sound if its events have no gap, the last alone ends it, and the partition that it
 * gives is balanced and cuts as many of the sample's nets as the run says.
 */
export async function audit(
  server: ServiceProcess,
  id: string,
  { vertices, nets }: Sample,
): Promise<Partial<Ended> & { isSound: boolean }> {
  const { run } = (await server.graphql(
    `query ($id: ID!) { run(id: $id) {
      error { message } attempts resumedFromSeconds history(maxPoints: 10000) { sequence status } solution { metrics { id value } }
    } }`,
    { id },
  )) as { run: Ended | null };
  if (!run?.solution) {
    console.error(`run ${id} has no solution: ${JSON.stringify({ ...run, history: undefined })}`);
    return { isSound: false };
  }
  const endsOnce = run.history.every(
    ({ sequence, status }, index, { length }) =>
      sequence === index + 1 &&
      (sequence === length ? status === 'SUCCEEDED' : UNFINISHED.status.includes(status)),
  );
  const blocks = (await server.get(`/runs/${id}/solutions/0/partition.txt`)).trim().split('\n');
  const sizes = ['0', '1'].map((block) => blocks.filter((own) => own === block).length);
  const cut = nets.filter((net) => new Set(net.map((vertex) => blocks[vertex])).size > 1).length;
  const isSound =
    endsOnce &&
    sizes[0] + sizes[1] === vertices &&
    Math.max(...sizes) <= LARGEST_BLOCK * vertices &&
    run.solution.metrics.some((metric) => metric.id === 'cut' && metric.value === cut);
  return { ...run, isSound };
}
