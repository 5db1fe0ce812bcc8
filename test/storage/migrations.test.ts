import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { Kysely, Migrator, SqliteDialect } from 'kysely';
import { Database } from '../../src/storage/database.js';
import { up as initial } from '../../src/storage/migrations/001-initial.js';
import { sqliteStore } from '../support/stores.js';

const store = sqliteStore();

test('what was stored before there were owners is kept, and belongs to the user local', async () => {
  const sqlite = new Sqlite(path.join(store.folder, 'netkiln.sqlite'));
  const db = new Kysely({ dialect: new SqliteDialect({ database: sqlite }) });
  const provider = { getMigrations: async () => ({ '001-initial': { up: initial } }) };
  await new Migrator({ db, provider }).migrateToLatest();
  sqlite.exec(`
    insert into circuits values ('c', 'name', '{}', 1);
    insert into cost_models values ('partition', 'm', 1, 'old', 'pins', null, 2), ('partition', 'm', 2, 'new', null, 'cut', 3);
    insert into runs values ('r', 'c', 'partition', 'fm', '{}', null, 'key', 'hash', 'QUEUED', 1, 0, 0, null, 4, null, null);
  `);
  const tables = ['circuits', 'cost_models', 'runs'];
  const before = tables.map((table) => sqlite.prepare(`select * from ${table}`).all());
  await db.destroy();

  await (await Database.open(store.location, 'server')).destroy();
  const after = await Promise.all(tables.map((table) => store.sql(`select * from ${table}`)));
  const plain = (value) => JSON.parse(JSON.stringify(value));
  expect(plain(after)).toMatchObject(
    plain(before).map((rows) => rows.map((row) => ({ ...row, owner: 'local' }))),
  );
});
