import { unwrapResolverError } from '@apollo/server/errors';
import type { ErrorRequestHandler } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { NetkilnError, type ErrorCode, type Failure } from '../domain/errors.js';
import { limitExceeded, type LimitName } from '../domain/limits.js';
import { INTERNAL } from '../services/internal-failure.js';
import { StoreFault } from '../storage/faults.js';
import { RATE_WINDOW_SECONDS } from './quotas.js';

/** The failure that a client may see. What is not a user's mistake goes to the log alone. */
export function publicFailure(thrown: unknown, log: Logger): Failure {
  if (thrown instanceof StoreFault) log.debug({ err: thrown }, 'the store failed a request');
  if (thrown instanceof NetkilnError) return thrown.toFailure();
  log.error({ err: thrown }, 'request failed');
  return INTERNAL;
}

/** Gives an error its code and location, alike on all three transports. */
export function formatError(
  formatted: GraphQLFormattedError,
  error: unknown,
  log: Logger,
): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  if (cause instanceof GraphQLError) {
    return { ...formatted, extensions: { code: 'BAD_USER_INPUT', ...formatted.extensions } };
  }
  const { message, ...extensions } = publicFailure(cause, log);
  return { ...formatted, message, extensions };
}

const STATUS: Partial<Record<ErrorCode, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  INTERNAL_SERVER_ERROR: 500,
  STORE_UNAVAILABLE: 503,
  STORE_FULL: 507,
};

/** The limits that pass with time. */
const QUOTAS: readonly LimitName[] = ['requestsPerMinute', 'subscriptions', 'queuedRuns'];

export function statusOf({ code, limit }: Pick<Failure, 'code' | 'limit'>): number {
  return QUOTAS.some((quota) => quota === limit) ? 429 : (STATUS[code] ?? 400);
}

/** The refusal of a whole operation. */
export function graphQLErrorOf(thrown: unknown, log: Logger): GraphQLError {
  const { message, ...extensions } = publicFailure(thrown, log);
  return new GraphQLError(message, { extensions });
}

/** One of graphql-js's errors, with the code that Apollo would give it. */
export function withCode({ message, source, positions }: GraphQLError, code: string): GraphQLError {
  return new GraphQLError(message, { source, positions, extensions: { code } });
}

/** What Express and its body parser throw for a request that they cannot read. */
function requestFault(thrown: unknown): NetkilnError | undefined {
  const {
    status = 500,
    limit,
    message = '',
  } = thrown as { status?: number; limit?: number; message?: string };
  if (status >= 500) return undefined;
  return limit === undefined
    ? new NetkilnError('BAD_USER_INPUT', `the request cannot be read: ${message}`)
    : tooLarge(limit);
}

function tooLarge(requestBytes: number): NetkilnError {
  const { code, message, location } = limitExceeded({ requestBytes }, 'requestBytes');
  return new NetkilnError(code, `${message}; send large files to POST /circuits`, location);
}

/** Errors of plain HTTP routes have the same shape as GraphQL's. */
export function errorHandler(log: Logger): ErrorRequestHandler {
  return (thrown: unknown, _request, response, _next) => {
    const { message, ...extensions } = publicFailure(requestFault(thrown) ?? thrown, log);
    if (response.headersSent) {
      response.destroy();
      return;
    }
    if (extensions.code === 'UNAUTHENTICATED') response.set('WWW-Authenticate', 'Bearer');
    if (extensions.limit === 'requestsPerMinute')
      response.set('Retry-After', String(RATE_WINDOW_SECONDS));
    response.status(statusOf(extensions)).json({ errors: [{ message, extensions }] });
  };
}
