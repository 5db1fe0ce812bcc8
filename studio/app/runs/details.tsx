import type { ReactNode } from 'react';
import { useLoad } from '../api/use-load';
import { percent } from '../format';
import { Empty, Loaded } from '../ui/states';
import { numeric, text } from '../ui/table';
import { figures, listing } from './listing';
import { listingsOf, PARTS } from './parts';
import type { Run, Solution } from './use-run';

function Tables({ id, solution }: { id: string; solution: Solution }): ReactNode {
  const load = useLoad(PARTS, { id });
  return (
    <div className="stack scrolls grows">
      {listing('Objective', solution.terms, [
        text('Term', ({ costModel }) => costModel),
        ...figures('value', 'weight', 'lowerBound', 'goal', 'limit'),
        numeric('Membership', ({ membership }) => membership, percent),
      ])}
      <Loaded load={load}>{({ run }) => run?.solution && listingsOf(run.solution)}</Loaded>
    </div>
  );
}

/** A solution's parts as tables. */
export function Details({ run: { id, solution } }: { run: Run }): ReactNode {
  if (solution) return <Tables id={id} solution={solution} />;
  return (
    <Empty title="No solution yet">Its terms and parts are listed once it has been checked.</Empty>
  );
}
