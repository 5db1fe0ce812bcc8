import { shouldStop } from './host';

/** In nodes visited: a few milliseconds. */
const WORK_BETWEEN_POLLS = 200_000;

let workLeft = 0;
let stopped = false;

export function spend(work: i32): void {
  workLeft -= work;
}

/** Asks the host now. */
export function poll(): bool {
  workLeft = WORK_BETWEEN_POLLS;
  return (stopped = shouldStop());
}

/** The host's last answer, unless that is too old. */
export function isStopped(): bool {
  return workLeft > 0 ? stopped : poll();
}
