import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { postgresProgram, PostgresProcess, query } from '../../bench/postgres-process.js';
import { ServiceProcess } from '../../bench/service-process.js';
import { Database } from '../../src/storage/database.js';
import { TokenStore } from '../../src/storage/token-store.js';
import { describeWith } from './requirements.js';

/** What both stores have. It is removed after the tests of the enclosing block. */
function store(own, remove) {
  const endings = [];
  afterAll(async () => {
    await Promise.all(endings.map((end) => end()));
    await remove();
  });
  return Object.assign(own, {
    beforeRemoval: (end) => endings.push(end),
    async token(user, role = 'write') {
      const database = await Database.open(own.location, 'visitor');
      const { secret } = await new TokenStore(database).create(user, role);
      await database.destroy();
      return secret;
    },
  });
}

export function sqliteStore() {
  const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-data-'));
  const sql = async (text) => {
    const database = new Sqlite(path.join(folder, 'netkiln.sqlite'));
    const statement = database.prepare(text);
    const rows = statement.reader ? statement.all() : statement.run();
    database.close();
    return rows;
  };
  return store({ folder, flags: ['--data', folder], location: { data: folder }, sql }, () =>
    rmSync(folder, { recursive: true, force: true }),
  );
}

/** A database in a throw-away cluster of its own. */
export function postgresStore() {
  const own = {
    isCluster: true,
    sql: (text) => query(own.location.database, text),
    async worker(...flags) {
      const worker = await ServiceProcess.startWorker([...own.flags, ...flags]);
      own.beforeRemoval(() => worker.stop('SIGKILL'));
      return worker;
    },
  };
  beforeAll(async () => {
    own.postgres = await PostgresProcess.create();
    own.location = { database: await own.postgres.createDatabase() };
    own.flags = ['--database', own.location.database];
  });
  return store(own, () => own.postgres?.remove());
}

export function describeWithPostgres(name, body) {
  describeWith([postgresProgram('initdb')], name, () => body(postgresStore()));
}

/** The same tests on SQLite with the local queue, and on PostgreSQL with BullMQ. */
export function describeEachStore(body) {
  describe('on SQLite', () => body(sqliteStore()));
  describeWithPostgres('on PostgreSQL', body);
}

/** The first answer that is not false or empty. The test's own time limit ends the wait. */
export async function eventually(ask) {
  for (let tries = 0; tries < 600; tries++) {
    const answer = await ask();
    if (answer) return answer;
    await sleep(100);
  }
  throw new Error(`This never held: ${ask}`);
}
