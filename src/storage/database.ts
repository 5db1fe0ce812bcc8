import { mkdirSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { Kysely, SqliteAdapter, SqliteDialect, type DialectAdapter } from 'kysely';
import { messageOf, NetkilnError } from '../domain/errors.js';
import { migrate } from './migrations/migrate.js';
import type { Tables } from './tables.js';

/** SQLite can change its schema in a transaction, but Kysely must be told: a kill halfway is safe. */
class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

class Dialect extends SqliteDialect {
  override createAdapter(): DialectAdapter {
    return new TransactionalAdapter();
  }
}

/** The store's connection. */
export class Database extends Kysely<Tables> {
  constructor(
    database: Sqlite.Database,
    private readonly lock: Sqlite.Database,
  ) {
    super({ dialect: new Dialect({ database }) });
  }

  /** Opens the store in a folder, making or migrating it as needed. */
  static async open(folder: string): Promise<Database> {
    const handles: Sqlite.Database[] = [];
    try {
      mkdirSync(folder, { recursive: true });
      // The system drops a file lock with its process, so a killed server leaves nothing to clean.
      const lock = new Sqlite(path.join(folder, 'server.lock'), { timeout: 1000 });
      handles.push(lock);
      lock.exec('BEGIN EXCLUSIVE');

      const sqlite = new Sqlite(path.join(folder, 'netkiln.sqlite'));
      handles.push(sqlite);
      sqlite.pragma('journal_mode = WAL');
      sqlite.pragma('synchronous = FULL');
      sqlite.pragma('foreign_keys = ON');
      const database = new Database(sqlite, lock);
      await migrate(database);
      return database;
    } catch (thrown) {
      for (const handle of handles) handle.close();
      const busy = (thrown as { code?: string }).code === 'SQLITE_BUSY';
      const reason = busy ? 'another netkiln server is using it' : messageOf(thrown);
      throw new NetkilnError('CONFLICT', `cannot open the data folder ${folder}: ${reason}`);
    }
  }

  async answers(): Promise<boolean> {
    const probe = this.selectFrom('runs').select('id').limit(1);
    return probe.execute().then(
      () => true,
      () => false,
    );
  }

  override async destroy(): Promise<void> {
    await super.destroy();
    this.lock.close();
  }
}
