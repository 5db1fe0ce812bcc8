import type { ReactNode } from 'react';
import { isUnderWay } from '../api/graphql';
import { capitalised, duration } from '../format';
import { Meter } from '../ui/meter';
import { Notice, Warnings } from '../ui/states';
import type { Run } from './use-run';

const ENDINGS = {
  FINISHED: 'Finished in',
  TIME_LIMIT: 'Stopped by its time limit after',
  CANCEL: 'Cancelled, keeping its best, after',
};

export function RunProgress({ run }: { run: Run }): ReactNode {
  const { status, stoppedBy, seconds, history } = run;
  const latest = history.at(-1);
  if (!isUnderWay(status) || !latest) {
    if (!stoppedBy || seconds === null) return null;
    return <p className="muted">{`${ENDINGS[stoppedBy]} ${duration(seconds)}`}</p>;
  }
  return (
    <Meter doing={capitalised(latest.phase)} fraction={latest.fraction}>
      {Math.floor(100 * latest.fraction)}% · {duration(latest.elapsedSeconds)}
    </Meter>
  );
}

/** Why the run failed, its warnings, and the latest that it had to tell. */
export function RunNotices({ run: { error, warnings, history } }: { run: Run }): ReactNode {
  const notice = history.findLast((event) => event.notice !== null)?.notice;
  return (
    <>
      {error && <Notice tone="bad">{capitalised(error.message)}</Notice>}
      <Warnings warnings={warnings} />
      {notice && !warnings.includes(notice) && <Notice>{capitalised(notice)}</Notice>}
    </>
  );
}
