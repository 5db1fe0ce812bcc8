import { NetkilnError, type SourceLocation } from './errors.js';

const MEBIBYTE = 2 ** 20;

/** Every limit that an operator can set: its default, and what it counts. */
export const LIMITS = {
  files: [64, 'files'],
  uploadBytes: [256 * MEBIBYTE, 'bytes'],
  textBytes: [500 * MEBIBYTE, 'bytes after decompression'],
  vertices: [10_000_000, 'vertices'],
  nets: [10_000_000, 'nets'],
  pins: [50_000_000, 'pins'],
  requestBytes: [32 * MEBIBYTE, 'bytes of JSON'],
  queryTokens: [5000, 'tokens in the query'],
  queryDepth: [20, 'levels of fields'],
  queryAliases: [100, 'aliases and repeated fields'],
  queryComplexity: [1_000_000, 'points of query complexity'],
  expressionLength: [1000, 'characters in an expression'],
  queuedRuns: [20_000, 'unfinished runs of one user'],
  runSeconds: [24 * 3600, 'seconds for one run'],
  runMemoryBytes: [32 * 1024 * MEBIBYTE, 'bytes of memory for one run'],
  synthesisSeconds: [900, 'seconds for Yosys'],
  synthesisMemoryBytes: [8 * 1024 * MEBIBYTE, 'bytes of memory for Yosys'],
  subscriptions: [2000, 'subscriptions of one user'],
  requestsPerMinute: [60_000, 'requests of one user in a minute'],
  historyEvents: [1000, 'events of an old run'],
} as const;

export type LimitName = keyof typeof LIMITS;

export type Limits = Readonly<Record<LimitName, number>>;

/** How large an input may be. Readers check declared counts against these before they allocate. */
export type InputLimits = Pick<
  Limits,
  'files' | 'uploadBytes' | 'textBytes' | 'vertices' | 'nets' | 'pins'
>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, [value]]) => [name, value]),
) as Limits;

/** No setting goes beyond this, since an expression is parsed and compiled by recursion. */
export const MAX_EXPRESSION_LENGTH = 4000;

export function limitExceeded<Name extends LimitName>(
  limits: Pick<Limits, Name>,
  limit: Name,
  location?: SourceLocation,
  found?: number,
): NetkilnError {
  const reason = `${found ?? 'too many'} ${LIMITS[limit][1]}: the limit "${limit}" is ${limits[limit]}`;
  return new NetkilnError('LIMIT_EXCEEDED', reason, { ...location, limit });
}

export function checkLimit<Name extends LimitName>(
  limits: Pick<Limits, Name>,
  limit: Name,
  found: number,
  location?: SourceLocation,
): void {
  if (found > limits[limit]) throw limitExceeded(limits, limit, location, found);
}
