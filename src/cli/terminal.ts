import type { RunJob } from '../engine/execution/job.js';
import { supervise } from '../engine/execution/supervisor.js';
import type { Outcome, ProgressReport } from '../engine/outcome.js';
import { ProgressDisplay } from './progress.js';
import { warn } from './text.js';

/** Shows progress, and turns the first Ctrl-C into a cancel. A second one ends the process. */
export async function onTerminal<Result>(
  work: (cancel: AbortSignal, onProgress: (progress: ProgressReport) => void) => Promise<Result>,
): Promise<Result> {
  const display = new ProgressDisplay(process.stderr);
  const cancel = new AbortController();
  const onSignal = (): void => cancel.abort();
  process.once('SIGINT', onSignal).once('SIGTERM', onSignal);
  try {
    return await work(cancel.signal, (progress) => display.show(progress));
  } finally {
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
    display.clear();
  }
}

export async function superviseOnTerminal(job: RunJob, hangSeconds: number): Promise<Outcome> {
  const outcome = await onTerminal((cancel, onProgress) =>
    supervise(job, { hangSeconds, cancel, onProgress, onWarnings: warn }),
  );
  warn(outcome.warnings);
  return outcome;
}
