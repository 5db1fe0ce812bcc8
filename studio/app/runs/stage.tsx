import type { ReactNode } from 'react';
import { SnapshotView } from '../layouts/snapshot-view';
import { SolutionView } from '../layouts/solution-view';
import { Empty, Waiting } from '../ui/states';
import type { Run } from './use-run';

/** The run's layout: as it moves while the run lasts, and then as it was checked. */
export function Stage({ run: { id, status, solution, snapshot } }: { run: Run }): ReactNode {
  if (solution) return <SolutionView runId={id} solution={solution} />;
  if (snapshot && snapshot.width > 0) return <SnapshotView sketch={snapshot} />;
  if (status === 'QUEUED') return <Waiting>Waiting for a worker…</Waiting>;
  if (status === 'RUNNING')
    return <Waiting>The picture comes with the first layout or the solution.</Waiting>;
  return <Empty title="No solution">The run ended before it had one.</Empty>;
}
