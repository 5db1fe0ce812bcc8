import { mkdirSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import {
  CompiledQuery,
  SqliteAdapter,
  SqliteDialect,
  SqliteDriver,
  type DatabaseConnection,
  type Dialect,
  type DialectAdapter,
  type Driver,
} from 'kysely';
import { codeOf, explaining, StoreFault } from './faults.js';

function explain(thrown: unknown): unknown {
  const code = codeOf(thrown);
  if (code === 'SQLITE_FULL') return new StoreFault('STORE_FULL', thrown);
  return /^SQLITE_(IOERR|BUSY|CANTOPEN|READONLY)/.test(code)
    ? new StoreFault('STORE_UNAVAILABLE', thrown)
    : thrown;
}

/** SQLite can change its schema in a transaction, but Kysely must be told: a kill halfway is safe. */
class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

class FolderDriver extends SqliteDriver {
  constructor(
    private readonly database: Sqlite.Database,
    private readonly lock?: Sqlite.Database,
  ) {
    super({ database, onCreateConnection: explaining(explain) });
  }

  /** Takes the write lock first: a transaction that has read cannot wait for `netkiln token`. */
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('begin immediate'));
  }

  /** On a full disk SQLite has rolled back by itself, and a second try would hide the cause. */
  override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    if (this.database.inTransaction) await super.rollbackTransaction(connection);
  }

  override async destroy(): Promise<void> {
    await super.destroy();
    this.lock?.close();
  }
}

class FolderDialect extends SqliteDialect {
  constructor(
    private readonly database: Sqlite.Database,
    private readonly lock?: Sqlite.Database,
  ) {
    super({ database });
  }

  override createAdapter(): DialectAdapter {
    return new TransactionalAdapter();
  }

  override createDriver(): Driver {
    return new FolderDriver(this.database, this.lock);
  }
}

/** The system drops a file lock with its process, so a killed server leaves nothing to clean. */
function lockFolder(folder: string): Sqlite.Database {
  const lock = new Sqlite(path.join(folder, 'server.lock'), { timeout: 1000 });
  try {
    return lock.exec('BEGIN EXCLUSIVE');
  } catch (thrown) {
    lock.close();
    throw codeOf(thrown) === 'SQLITE_BUSY'
      ? new Error('another netkiln server is using it')
      : thrown;
  }
}

/** The store in a folder. A server has it to itself, but for visitors. */
export function sqliteDialect(folder: string, isVisitor: boolean): Dialect {
  // The machine's other accounts must not read what the API would refuse them.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const lock = isVisitor ? undefined : lockFolder(folder);
  try {
    const database = new Sqlite(path.join(folder, 'netkiln.sqlite'));
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    return new FolderDialect(database, lock);
  } catch (thrown) {
    lock?.close();
    throw thrown;
  }
}
