// npm run bench -- paging [--cells 1000000] [--postgres]
// How fast a small query is answered while a huge design is imported, solved, paged and downloaded.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { percentile, startTable } from '../figures.js';
import { scratchFolder } from '../measure.js';
import { PostgresProcess } from '../postgres-process.js';
import { startProbing } from '../probing.js';
import { ServiceProcess } from '../service-process.js';

const { values: flags } = parseArgs({
  options: { cells: { type: 'string', default: '1000000' }, postgres: { type: 'boolean' } },
});
const SIDE = Math.round(Math.sqrt(Number(flags.cells)));
const CELLS = SIDE * SIDE;
const PAGE = 10_000;
/** A cell is two sites wide, and has a free site beside it. */
const PITCH = 3;

/** Only the size of a solution matters here, so both are made at once. */
const PLUGIN = `export default { name: 'paging', algorithms: [
  { id: 'at-once', problem: 'place', summary: 'Leaves the cells where they are.',
    solve: ({ layout }) => layout.given },
  { id: 'at-once', problem: 'partition', summary: 'Deals the vertices out in turn.',
    solve: ({ hypergraph }) => new Int32Array(hypergraph.vertexCount).map((_, vertex) => vertex % 2) },
] };`;

const lines = (count: number, lineOf: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${lineOf(index)}\n`).join('');
const netOf = (cell: number): number[] =>
  [0, 1, SIDE, SIDE + 1].map((step) => (cell + step) % CELLS);

/** A square mesh of cells, with a net of four pins for each. */
const DESIGNS: Record<string, () => Record<string, string>> = {
  partition: () => ({
    'mesh.hgr': `${CELLS} ${CELLS}\n${lines(CELLS, (net) =>
      netOf(net)
        .map((cell) => cell + 1)
        .join(' '),
    )}`,
  }),
  place: () => ({
    'mesh.aux': 'RowBasedPlacement : mesh.nodes mesh.nets mesh.pl mesh.scl\n',
    'mesh.nodes': `UCLA nodes 1.0\nNumNodes : ${CELLS}\nNumTerminals : 0\n${lines(CELLS, (cell) => `c${cell} 2 3`)}`,
    'mesh.nets': `UCLA nets 1.0\nNumNets : ${CELLS}\nNumPins : ${4 * CELLS}\n${lines(CELLS, (net) =>
      [`NetDegree : 4 n${net}`, ...netOf(net).map((cell) => `c${cell} I : 0.5 0.5`)].join('\n'),
    )}`,
    'mesh.pl': `UCLA pl 1.0\n${lines(CELLS, (cell) => `c${cell} ${PITCH * (cell % SIDE)} ${3 * Math.floor(cell / SIDE)} : N`)}`,
    'mesh.scl': `UCLA scl 1.0\nNumRows : ${SIDE}\n${lines(SIDE, (row) =>
      [
        `CoreRow Horizontal\nCoordinate : ${3 * row}\nHeight : 3\nSitewidth : 1\nSitespacing : 1`,
        `SubrowOrigin : 0 NumSites : ${PITCH * SIDE}\nEnd`,
      ].join('\n'),
    )}`,
  }),
};

const folder = scratchFolder();
const plugin = path.join(folder, 'plugin.mjs');
writeFileSync(plugin, PLUGIN);
const postgres = flags.postgres ? await PostgresProcess.create() : undefined;
const store = postgres ? ['--database', await postgres.createDatabase()] : ['--data', folder];
const service = await ServiceProcess.start([...store, '--plugin', plugin]);
const row = startTable([
  `${CELLS} cells, while a client`.padEnd(44),
  'takes s',
  'median ms',
  '99th percentile ms',
  'worst ms',
]);

async function during<Result>(activity: string, work: () => Promise<Result>): Promise<Result> {
  const stop = await startProbing(service);
  const start = performance.now();
  const result = await work();
  const seconds = (performance.now() - start) / 1000;
  const times = await stop();
  row(
    activity,
    seconds.toFixed(1),
    ...[0.5, 0.99, 1].map((share) => percentile(times, share).toFixed(1)),
  );
  return result;
}

async function upload(form: FormData): Promise<string> {
  const response = await fetch(`${service.url}/circuits`, { method: 'POST', body: form });
  if (!response.ok) throw new Error(await response.text());
  return ((await response.json()) as { id: string }).id;
}

async function solve(circuitId: string, problem: string): Promise<string> {
  const id = await service.startRun({ circuitId, problem, algorithm: 'at-once' });
  const query = `subscription { runProgress(id: "${id}") { status } }`;
  const response = await fetch(`${service.url}/graphql`, {
    method: 'POST',
    headers: { accept: 'text/event-stream', 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });
  if ((await response.text()).includes('SUCCEEDED')) return id;
  throw new Error(
    JSON.stringify(await service.graphql(`{ run(id: "${id}") { error { message } } }`)),
  );
}

/** One field of a run's solution. */
async function read(runId: string, type: string, field: string): Promise<unknown> {
  const { run } = (await service.graphql(
    `{ run(id: "${runId}") { solution { ... on ${type} { field: ${field} } } } }`,
  )) as { run: { solution: { field: unknown } } };
  return run.solution.field;
}

async function pageThrough(
  runId: string,
  type: string,
  list: string,
  fields: string,
  filter = '',
): Promise<void> {
  for (let [after, total] = [0, 1]; after < total; after += PAGE) {
    const field = `${list}(first: ${PAGE}, after: "${after}" ${filter}) { totalCount nodes { ${fields} } }`;
    const page = (await read(runId, type, field)) as { totalCount: number; nodes: unknown[] };
    total = page.totalCount;
    if (page.nodes.length !== Math.min(PAGE, total - after)) throw new Error('A page is short.');
  }
}

async function download(runId: string, names: readonly string[]): Promise<void> {
  for (const name of names) {
    const response = await fetch(`${service.url}/runs/${runId}/solutions/0/${name}`);
    if (!response.ok) throw new Error(await response.text());
    await response.body?.pipeTo(new WritableStream());
  }
}

async function importAndSolve(problem: string): Promise<string> {
  const form = new FormData();
  for (const [name, text] of Object.entries(DESIGNS[problem]()))
    form.append('file', new Blob([text]), name);
  const circuitId = await during(`imports a design to ${problem}`, () => upload(form));
  return during('starts a run and waits for its end', () => solve(circuitId, problem));
}

try {
  const partition = await importAndSolve('partition');
  await during('pages through the vertices and cut nets', async () => {
    await pageThrough(partition, 'PartitionSolution', 'vertices', 'index name weight block');
    await pageThrough(partition, 'PartitionSolution', 'cutNets', 'name pins blocks');
  });
  await during('downloads the partition and its SVG', () =>
    download(partition, ['partition.txt', 'partition.svg']),
  );

  const place = await importAndSolve('place');
  await during('pages through the cells', () =>
    pageThrough(place, 'PlaceSolution', 'cells', 'index name kind x y width height orientation'),
  );
  const window = `window: { x: ${SIDE}, y: ${SIDE}, width: ${SIDE}, height: ${SIDE} }`;
  await during('pages through a window', () =>
    pageThrough(place, 'PlaceSolution', 'cells', 'name x y', window),
  );
  await during('reads the packed cells', async () => {
    for (let offset = 0; offset < CELLS;) {
      const field = `packedCells(offset: ${offset}) { boxes kinds names }`;
      offset += ((await read(place, 'PlaceSolution', field)) as { names: string[] }).names.length;
    }
  });
  await during('downloads the .pl, the .nets and the SVG', () =>
    download(place, ['placement.pl', 'placement.nets', 'placement.svg']),
  );
  await during('deletes the run', () => service.graphql(`mutation { deleteRun(id: "${place}") }`));
} finally {
  await service.stop();
  await postgres?.remove();
}
