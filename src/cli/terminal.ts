import type { RunJob } from '../engine/execution/job.js';
import { supervise } from '../engine/execution/supervisor.js';
import type { Outcome } from '../engine/outcome.js';
import { ProgressDisplay } from './progress.js';

/** Shows progress, and turns the first Ctrl-C into a cancel. A second one ends the process. */
export async function superviseOnTerminal(job: RunJob, hangSeconds: number): Promise<Outcome> {
  const display = new ProgressDisplay(process.stderr);
  const cancel = new AbortController();
  const onSignal = (): void => cancel.abort();
  process.once('SIGINT', onSignal).once('SIGTERM', onSignal);
  try {
    return await supervise(job, {
      hangSeconds,
      cancel: cancel.signal,
      onProgress: (progress) => display.show(progress),
    });
  } finally {
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
    display.clear();
  }
}
