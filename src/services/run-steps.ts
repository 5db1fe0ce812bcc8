import type { Failure } from '../domain/errors.js';
import { illegality, type Outcome, type ProgressReport } from '../engine/outcome.js';
import type { Step } from '../storage/run-changes.js';
import type { RunRecord } from '../storage/run-record.js';

/** A step, but for the state that it may be taken from. */
export type Change = Omit<Step, 'from'>;

/** A report of a change of status, with no work to show. */
export function plainReport(phase: string, elapsedSeconds = 0): ProgressReport {
  return { phase, fraction: 0, elapsedSeconds, metrics: [] };
}

export function beginning({ attempts }: RunRecord, resumedFromSeconds?: number): Change {
  const report =
    resumedFromSeconds === undefined
      ? plainReport('starting')
      : {
          ...plainReport('resuming', resumedFromSeconds),
          notice: `resumed from the best solution saved at ${resumedFromSeconds.toFixed(1)} s`,
        };
  return { to: 'RUNNING', report, attempts: attempts + 1, resumedFromSeconds };
}

export function completion(run: RunRecord, { solutions, warnings, ...ending }: Outcome): Change {
  const [{ report }] = solutions;
  const cancelled = ending.stoppedBy === 'cancel';
  const error = cancelled ? undefined : illegality(report, run.spec.algorithm);
  const to = cancelled ? 'CANCELLED' : error ? 'FAILED' : 'SUCCEEDED';
  return {
    to,
    report: {
      ...plainReport(to.toLowerCase(), ending.seconds),
      fraction: 1,
      metrics: report.metrics,
    },
    ending: { ...ending, error },
    solutions,
    warnings,
  };
}

export function failure(error: Failure, seconds: number): Change {
  return { to: 'FAILED', report: plainReport('failed', seconds), ending: { error, seconds } };
}

export function cancellation(): Change {
  return { to: 'CANCELLED', report: plainReport('cancelled'), ending: { stoppedBy: 'cancel' } };
}

/** Back to the queue, with this many attempts counted against the run. */
export function interruption(attempts: number): Change {
  return { to: 'QUEUED', report: plainReport('interrupted'), attempts };
}
