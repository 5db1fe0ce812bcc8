import { CombinedError } from 'urql';

/** An error as the API words it, with its place in a file if it has one. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly place: {
      readonly file?: string;
      readonly line?: number;
      readonly column?: number;
    } = {},
  ) {
    super(message);
  }
}

export const UNREACHABLE = 'The server cannot be reached.';

export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  if (!(thrown instanceof CombinedError))
    return new Failure(thrown instanceof Error ? thrown.message : String(thrown));
  const first = thrown.graphQLErrors.at(0);
  return first ? new Failure(first.message, first.extensions) : new Failure(UNREACHABLE);
}
