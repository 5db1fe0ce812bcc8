import { Columns2, RotateCw, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { mutate } from '../api/client';
import { graphql, isUnderWay } from '../api/graphql';
import { Explorer } from '../explorer/explorer';
import { ago } from '../format';
import { paths } from '../paths';
import { CancelButton } from '../ui/cancel-button';
import { Tabs } from '../ui/choices';
import { StatusMark } from '../ui/marks';
import { OwnerActions } from '../ui/owner-actions';
import { Page } from '../ui/page';
import { Loaded, Missing } from '../ui/states';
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
const SHARE = graphql(`
  mutation ShareRun($id: ID!, $shared: Boolean) {
    shareRun(id: $id, shared: $shared) {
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

function Actions({ run }: { run: Run }): ReactNode {
  const { id, status, solution } = run;
  return (
    <>
      <OwnerActions
        record={run}
        share={(shared) => mutate(SHARE, { id, shared })}
        what="run"
        consequence="Its solutions go with it."
        remove={() => mutate(DELETE, { id })}
        then={paths.circuit(run.circuit.id)}
      />
      {isUnderWay(status) ? (
        <CancelButton record={run} cancel={() => mutate(CANCEL, { id })}>
          {status === 'QUEUED' ? 'Cancel' : 'Cancel and keep best'}
        </CancelButton>
      ) : (
        <>
          <Link className="button" href={paths.compare(id)}>
            <Columns2 /> Compare
          </Link>
          <Link className="button" href={paths.start('run', { like: id })}>
            <RotateCw /> Edit and rerun
          </Link>
        </>
      )}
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
      {run.studyId !== null && (
        <>
          {' · part of '}
          <Link className="link" href={paths.study(run.studyId)}>
            a study
          </Link>
        </>
      )}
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
  const tabs = tabsOf(run);
  const current = tabs.find((own) => own === tab) ?? tabs[0];
  const Tab = TABS[current];
  return (
    <Page
      fills
      title={titleOf(run)}
      badge={<StatusMark status={run.status} />}
      subtitle={<Subtitle run={run} />}
      actions={<Actions run={run} />}
    >
      <div className="page-bar">
        <Tabs label="Run" tabs={tabs} current={current} hrefOf={(own) => paths.run(run.id, own)} />
        <RunProgress run={run} />
      </div>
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
