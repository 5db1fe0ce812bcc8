// Records this version in test/baselines: its schema, a store with every kind of row and solution,
// and what the API says of that store. Later versions are tested against every such record.
import 'reflect-metadata';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { buildSchema, parse, print, visit, type GraphQLObjectType } from 'graphql';
import { scratchFolder } from '../bench/measure.js';
import { ServiceProcess } from '../bench/service-process.js';
import { PROBLEM_IDS } from '../src/problems/index.js';
import { VERSION } from '../src/sdk/version.js';
import { CheckpointStore } from '../src/storage/checkpoint-store.js';
import { Database } from '../src/storage/database.js';
import { SolutionStore } from '../src/storage/solution-store.js';
import { TokenStore } from '../src/storage/token-store.js';
import { fill } from './baseline/fill.js';
import { selectionOf } from './baseline/selection.js';

const LISTS = { circuits: 'Circuit', runs: 'Run', flows: 'Flow', studies: 'Study' };
/** File URLs must not depend on the port. */
const PUBLIC_URL = 'http://localhost';

const data = scratchFolder();
const source = readFileSync('schema.graphql', 'utf8');
const database = await Database.open({ data }, 'visitor');
const { secret: token } = await new TokenStore(database).create('ada', 'write');
process.on('exit', () => ServiceProcess.killAll());

async function serve(workers: number): Promise<ServiceProcess> {
  const flags = ['--data', data, '--workers', String(workers), '--public-url', PUBLIC_URL];
  const server = await ServiceProcess.start([
    ...flags,
    '--limit',
    'queryAliases=1000,queryComplexity=1e9',
  ]);
  server.headers = { authorization: `Bearer ${token}` };
  return server;
}

/** Leaves a run as a cluster's worker does at SIGTERM: queued again, with a checkpoint. */
async function interrupt(server: ServiceProcess, runId: string): Promise<void> {
  const { id } = await database
    .selectFrom('runs')
    .select('id')
    .where('idempotency_key', '=', 'kept')
    .executeTakeFirstOrThrow();
  const solution = await new SolutionStore(database).load({ runId: id, member: 0 }, 'data');
  await new CheckpointStore(database).save(runId, 1, { seconds: 0.5, data: solution?.value });
  await server.stop();
}

function queriesOf(): string[] {
  const schema = buildSchema(source);
  const all = (type: string): string =>
    selectionOf(schema, schema.getType(type) as GraphQLObjectType);
  return [
    ...Object.entries(LISTS).map(([list, type]) => `{ ${list} { nodes ${all(type)} } }`),
    '{ viewer { name role } }',
  ];
}

/** The store as one compact file, unless it lacks a kind of row or solution. */
function completeStore(): Buffer {
  const sqlite = new Sqlite(path.join(data, 'netkiln.sqlite'));
  const column = (query: string): unknown[] => sqlite.prepare(query).pluck().all();
  const solved = column("select problem from runs where status = 'SUCCEEDED'");
  const missing = [
    ...PROBLEM_IDS.filter((id) => !solved.includes(id)),
    ...column("select name from sqlite_schema where type = 'table'")
      .map(String)
      .filter((table) => column(`select 1 from ${table}`).length === 0),
  ];
  if (missing.length > 0) throw new Error(`The store has nothing for: ${missing.join(', ')}`);
  const copy = path.join(data, 'copy.sqlite');
  sqlite.prepare('vacuum into ?').run(copy);
  sqlite.close();
  return readFileSync(copy);
}

const writer = await serve(1);
await interrupt(writer, await fill(writer));
await database.destroy();

const reader = await serve(0);
const answers = [];
for (const query of queriesOf()) answers.push({ query, data: await reader.graphql(query) });
await reader.stop();

const store = completeStore();
const folder = path.join('test/baselines', VERSION);
mkdirSync(folder, { recursive: true });
const write = (name: string, content: string | Buffer): void =>
  writeFileSync(
    path.join(folder, name),
    name.endsWith('.gz') ? gzipSync(content, { level: 9 }) : content,
  );
write('netkiln.sqlite.gz', store);
write('answers.json.gz', JSON.stringify({ token, publicUrl: PUBLIC_URL, answers }));
const bare = visit(parse(source), {
  enter: (_, key) => (key === 'description' ? null : undefined),
});
write('schema.graphql', `${print(bare)}\n`);
