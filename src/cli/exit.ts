import { CommanderError } from 'commander';
import { messageOf, NetkilnError, type ErrorCode, type Failure } from '../domain/errors.js';
import { print } from './text.js';

export const EXIT_NO_LEGAL_SOLUTION = 1;
const EXIT_BAD_INPUT = 2;

/** The run began, and gave no solution. Every other error is in what the user asked for. */
const RUN_FAILURES: readonly ErrorCode[] = [
  'PLUGIN_FAILED',
  'PLUGIN_UNRESPONSIVE',
  'COST_MODEL_FAILED',
  'MALFORMED_SOLUTION',
  'INTERRUPTED',
  'INTERNAL_SERVER_ERROR',
];

/** Tells the user what went wrong, with no stack trace, and returns the exit code. JSON keeps any `results` so far. */
export function explain(thrown: unknown, json: boolean, results: object = {}): number {
  if (thrown instanceof CommanderError) {
    if (thrown.exitCode === 0) return 0;
    // Commander has already written it to standard error.
    const message = thrown.message.replace(/^error: /, '');
    if (json) print(JSON.stringify({ error: { code: 'BAD_USER_INPUT', message } }));
    return EXIT_BAD_INPUT;
  }
  const failure: Failure =
    thrown instanceof NetkilnError
      ? thrown.toFailure()
      : { code: 'INTERNAL_SERVER_ERROR', message: messageOf(thrown) };
  process.stderr.write(`error: ${failure.message}\n`);
  if (process.env.NETKILN_DEBUG) console.error(thrown);
  if (json) print(JSON.stringify({ ...results, error: failure }));
  return RUN_FAILURES.includes(failure.code) ? EXIT_NO_LEGAL_SOLUTION : EXIT_BAD_INPUT;
}
