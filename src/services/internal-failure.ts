import type { Failure } from '../domain/errors.js';

/** All that a client is told of a failure that is not a user's mistake. */
export const INTERNAL: Failure = {
  code: 'INTERNAL_SERVER_ERROR',
  message: "an internal error: see the server's log",
};
