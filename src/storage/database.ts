import { setTimeout as sleep } from 'node:timers/promises';
import { Kysely, type Dialect } from 'kysely';
import { NetkilnError } from '../domain/errors.js';
import { reasonOf } from './faults.js';
import { migrate } from './migrations/migrate.js';
import type { Tables } from './tables.js';

const PROBE_MS = 2000;

/** Where the store is: in PostgreSQL if there is a URL, and else in SQLite in the folder. */
export interface StoreLocation {
  readonly data: string;
  readonly database?: string;
}

/** Who opens the store. A visitor may do so beside the server that has locked a folder. */
export type StoreUser = 'server' | 'worker' | 'visitor';

/** The most connections that each keeps to PostgreSQL for the store. */
const CONNECTIONS: Record<StoreUser, number> = { server: 10, worker: 2, visitor: 1 };

/** For messages and the log, so without a password. */
export function describeLocation({ data, database }: StoreLocation): string {
  if (database === undefined) return `the data folder ${data}`;
  return `the database ${database.replace(/\/\/.*@/, '//').replace(/\?.*/, '')}`;
}

async function dialectOf({ data, database }: StoreLocation, user: StoreUser): Promise<Dialect> {
  return database === undefined
    ? (await import('./sqlite.js')).sqliteDialect(data, user === 'visitor')
    : (await import('./postgres.js')).postgresDialect(database, CONNECTIONS[user]);
}

/** The store's connection. Its queries throw a `StoreFault` while the disk or database is lost. */
export class Database extends Kysely<Tables> {
  /** Opens the store, making or migrating it as needed. */
  static async open(location: StoreLocation, user: StoreUser): Promise<Database> {
    let database: Database | undefined;
    try {
      database = new Database({ dialect: await dialectOf(location, user) });
      await migrate(database);
      return database;
    } catch (thrown) {
      await database?.destroy();
      const reason = `cannot open ${describeLocation(location)}: ${reasonOf(thrown)}`;
      throw new NetkilnError('CONFLICT', reason);
    }
  }

  answers(): Promise<boolean> {
    const probe = this.selectFrom('runs').select('id').limit(1).execute();
    const answered = probe.then(
      () => true,
      () => false,
    );
    return Promise.race([answered, sleep(PROBE_MS, false, { ref: false })]);
  }
}
