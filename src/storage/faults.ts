import type { CompiledQuery, DatabaseConnection, QueryResult } from 'kysely';
import { messageOf, NetkilnError } from '../domain/errors.js';

/** The store cannot do its work for now. The request is not to blame, and may be sent again. */
export class StoreFault extends NetkilnError {
  /** The driver's own words name hosts and paths, so they go to the log alone. */
  constructor(code: 'STORE_FULL' | 'STORE_UNAVAILABLE', cause: unknown) {
    super(
      code,
      code === 'STORE_FULL'
        ? "the store's disk is full: free some space, then try again"
        : 'the database cannot be reached: try again shortly',
    );
    this.cause = cause;
  }
}

/** A failure that trying again would repeat, as opposed to a fault of the store or a bug. */
export const isRefusal = (thrown: unknown): thrown is NetkilnError =>
  thrown instanceof NetkilnError && !(thrown instanceof StoreFault);

/** What an operator needs to hear of a failure to open the store. */
export const reasonOf = (thrown: unknown): string =>
  messageOf(thrown instanceof StoreFault ? thrown.cause : thrown);

export const codeOf = (thrown: unknown): string => (thrown as { code?: string }).code ?? '';

/** A dialect's `onCreateConnection`, after which each query's error goes through `explain`. */
export function explaining(
  explain: (thrown: unknown) => unknown,
): (connection: DatabaseConnection) => Promise<void> {
  return (connection) => {
    const execute = connection.executeQuery.bind(connection);
    connection.executeQuery = async <Row>(query: CompiledQuery): Promise<QueryResult<Row>> => {
      try {
        return await execute<Row>(query);
      } catch (thrown) {
        throw explain(thrown);
      }
    };
    return Promise.resolve();
  };
}

/** For one who can wait: the answer, or word that the store cannot give it now. */
export function unlessAway<Answer>(answer: Promise<Answer>): Promise<Answer | 'away'> {
  return answer.catch((thrown: unknown) => {
    if (thrown instanceof StoreFault) return 'away' as const;
    throw thrown;
  });
}
