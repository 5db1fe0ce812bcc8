import { Columns2, RotateCw, Square, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { mutate } from '../api/client';
import { graphql, isUnderWay } from '../api/graphql';
import { useAction, type Action } from '../api/use-action';
import { Explorer } from '../explorer/explorer';
import { ago } from '../format';
import { paths } from '../paths';
import { ActionButton } from '../ui/buttons';
import { Tabs } from '../ui/choices';
import { DeleteButton } from '../ui/delete-button';
import { StatusMark } from '../ui/marks';
import { Page } from '../ui/page';
import { Loaded, Missing, Refusal } from '../ui/states';
import { Details } from './details';
import { Overview } from './overview';
import { Reproduce } from './reproduce';
import { RunNotices, RunProgress } from './run-progress';
import { titleOf, useRun, type Run } from './use-run';

const CANCEL = graphql(`
  mutation CancelRun($id: ID!) {
    cancelRun(id: $id) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteRun($id: ID!) {
    deleteRun(id: $id)
  }
`);

const TABS = { explorer: Explorer, overview: Overview, details: Details, reproduce: Reproduce };

function tabsOf({ objective, front, snapshot }: Run): (keyof typeof TABS)[] {
  const makesFront =
    objective.aggregator === 'pareto' || front.length > 0 || snapshot?.front != null;
  return [...(makesFront ? ['explorer' as const] : []), 'overview', 'details', 'reproduce'];
}

function Actions({ run, cancelling }: { run: Run; cancelling: Action<[]> }): ReactNode {
  const { id, status, solution } = run;
  if (isUnderWay(status)) {
    return (
      <ActionButton action={cancelling} icon={Square}>
        {status === 'QUEUED' ? 'Cancel' : 'Cancel and keep best'}
      </ActionButton>
    );
  }
  return (
    <>
      <DeleteButton
        what="run"
        consequence="Its solutions go with it."
        remove={() => mutate(DELETE, { id })}
        then={paths.circuit(run.circuit.id)}
      />
      <Link className="button" href={paths.compare(id)}>
        <Columns2 /> Compare
      </Link>
      <Link className="button" href={paths.start('run', { like: id })}>
        <RotateCw /> Edit and rerun
      </Link>
      {solution && (
        <Link className="button primary" href={paths.start('run', { from: id })}>
          <StepForward /> Continue from this
        </Link>
      )}
    </>
  );
}

function Subtitle({ run }: { run: Run }): ReactNode {
  return (
    <>
      <Link className="link" href={paths.circuit(run.circuit.id)}>
        {run.circuit.name}
      </Link>
      {` · ${run.effort.toLowerCase()} effort · seed ${run.seed} · ${ago(run.createdAt)}`}
      {run.startFromRunId !== null && (
        <>
          {' · from '}
          <Link className="link" href={paths.run(run.startFromRunId)}>
            an earlier run
          </Link>
        </>
      )}
    </>
  );
}

function Shown({ run, tab }: { run: Run; tab?: string }): ReactNode {
  const cancelling = useAction(() => mutate(CANCEL, { id: run.id }));
  const tabs = tabsOf(run);
  const current = tabs.find((own) => own === tab) ?? tabs[0];
  const Tab = TABS[current];
  return (
    <Page
      fills
      title={titleOf(run)}
      badge={<StatusMark status={run.status} />}
      subtitle={<Subtitle run={run} />}
      actions={<Actions run={run} cancelling={cancelling} />}
    >
      <div className="run-bar">
        <Tabs label="Run" tabs={tabs} current={current} hrefOf={(own) => paths.run(run.id, own)} />
        <RunProgress run={run} />
      </div>
      <Refusal failure={cancelling.failure} />
      <RunNotices run={run} />
      <Tab run={run} />
    </Page>
  );
}

export function RunPage({ id, tab }: { id: string; tab?: string }): ReactNode {
  return (
    <Loaded load={useRun(id)}>
      {(run) => (run ? <Shown run={run} tab={tab} /> : <Missing what="run" />)}
    </Loaded>
  );
}
