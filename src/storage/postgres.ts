import { PostgresDialect, type Dialect } from 'kysely';
import pg from 'pg';
import { NetkilnError } from '../domain/errors.js';
import { codeOf, explaining, StoreFault } from './faults.js';

/** A network that drops packets says nothing, so each wait has an end. */
const CONNECT_MS = 10_000;
const QUERY_MS = 120_000;
const KEEP_ALIVE_MS = 10_000;
/** A process that freezes in a transaction holds its run's row for no longer than this. */
const IDLE_IN_TRANSACTION_MS = 15_000;

export function connectionConfig(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'netkiln',
    connectionTimeoutMillis: CONNECT_MS,
    query_timeout: QUERY_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    idle_in_transaction_session_timeout: IDLE_IN_TRANSACTION_MS,
  };
}

/** A lost connection fails its next query, and the pool replaces it: its event needs no answer. */
export function createPool(url: string, config: pg.PoolConfig): pg.Pool {
  const ignore = (): void => undefined;
  return new pg.Pool({ ...connectionConfig(url), ...config })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
}

/** SQLSTATE classes: connection, read-only or timed-out transaction, resources, shutdown, system. */
const PASSING = /^(08|25006|25P03|40|53|57|58)/;

function explain(thrown: unknown): unknown {
  const code = codeOf(thrown);
  if (code === '53100') return new StoreFault('STORE_FULL', thrown);
  if (!(thrown instanceof pg.DatabaseError) || PASSING.test(code)) {
    return new StoreFault('STORE_UNAVAILABLE', thrown);
  }
  if (code === '22021') return new NetkilnError('BAD_USER_INPUT', 'text may not hold a NUL');
  if (code === '23503') {
    return new NetkilnError('CONFLICT', 'another request has changed what this one depends on');
  }
  return thrown;
}

export function postgresDialect(url: string, connections: number): Dialect {
  // Idle connections are kept: each new one is a new process, which a request would wait for.
  const pool = createPool(url, { max: connections, idleTimeoutMillis: 0 });
  return new PostgresDialect({
    pool: {
      connect: () =>
        pool.connect().catch((thrown: unknown) => {
          throw new StoreFault('STORE_UNAVAILABLE', thrown);
        }),
      end: () => pool.end(),
    },
    onCreateConnection: explaining(explain),
  });
}
