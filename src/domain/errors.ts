/** Stable names for what can go wrong. Clients see them as `extensions.code` or `RunError.code`. */
export type ErrorCode =
  /** A file cannot be read. */
  | 'INVALID_FILE'
  /** An option, parameter, objective or id is wrong. */
  | 'BAD_USER_INPUT'
  | 'INVALID_EXPRESSION'
  | 'LIMIT_EXCEEDED'
  /** No legal solution can exist. */
  | 'INFEASIBLE'
  /** The algorithm cannot optimise the objective, or the circuit lacks what the problem needs. */
  | 'UNSUPPORTED'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'NOT_FOUND'
  | 'CONFLICT'
  | 'INVALID_PLUGIN'
  | 'PLUGIN_FAILED'
  | 'PLUGIN_UNRESPONSIVE'
  | 'COST_MODEL_FAILED'
  /** What an algorithm returned is not a solution at all. */
  | 'MALFORMED_SOLUTION'
  /** The solution breaks a constraint. */
  | 'ILLEGAL_SOLUTION'
  | 'INTERRUPTED'
  | 'STORE_FULL'
  | 'STORE_UNAVAILABLE'
  | 'INTERNAL_SERVER_ERROR';

/** A place in a user's file or expression. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

interface Particulars extends SourceLocation {
  /** With `LIMIT_EXCEEDED`, the name of the limit, if it is one that an operator can set. */
  readonly limit?: string;
  /** Set by `NeedsSynthesis`, whose class does not outlast the way from a thread or a server. */
  readonly needsSynthesis?: true;
}

/** An error as plain data, which can cross threads and be stored. */
export interface Failure extends Particulars {
  readonly code: ErrorCode;
  readonly message: string;
}

/** A message that starts with its place, if that is in a file. */
export function placed(reason: string, { file, line, column }: SourceLocation = {}): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return file === undefined ? reason : `${place}: ${reason}`;
}

/** An error that a user can act on. Its message starts with the location, if there is one. */
export class NetkilnError extends Error {
  override readonly name = 'NetkilnError';

  constructor(
    readonly code: ErrorCode,
    reason: string,
    readonly location: Particulars = {},
  ) {
    super(placed(reason, location));
  }

  static from({ code, message, ...location }: Failure): NetkilnError {
    return Object.assign(new NetkilnError(code, message, location), { message });
  }

  toFailure(): Failure {
    return { code: this.code, message: this.message, ...this.location };
  }
}

/** A design that may well be right, but describes behaviour and not cells. */
export class NeedsSynthesis extends NetkilnError {
  constructor(reason: string, location: SourceLocation) {
    super('INVALID_FILE', reason, { ...location, needsSynthesis: true });
  }
}

export const needsSynthesis = (thrown: unknown): thrown is NetkilnError =>
  thrown instanceof NetkilnError && thrown.location.needsSynthesis === true;

/** A mistake in what the user asked for, as opposed to one in a file. */
export function refusal(reason: string): NetkilnError {
  return new NetkilnError('BAD_USER_INPUT', reason);
}

/** Makes a refusal say which part of a larger request it is about. */
export function about(subject: string, thrown: unknown): unknown {
  if (!(thrown instanceof NetkilnError)) return thrown;
  return NetkilnError.from({ ...thrown.toFailure(), message: `${subject}: ${thrown.message}` });
}

/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  const hasMessage = typeof thrown === 'object' && thrown !== null && 'message' in thrown;
  return String(hasMessage ? thrown.message : thrown);
}
