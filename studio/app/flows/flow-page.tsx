import { ArrowUpRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSubscription } from 'urql';
import { Link } from 'wouter';
import { mutate } from '../api/client';
import { graphql, isUnderWay, type ResultOf } from '../api/graphql';
import { useLoad, usePolling } from '../api/use-load';
import { ago, capitalised } from '../format';
import { paths } from '../paths';
import { Overview } from '../runs/overview';
import { RunProgress } from '../runs/run-progress';
import { useRun } from '../runs/use-run';
import { CancelButton } from '../ui/cancel-button';
import { StatusMark } from '../ui/marks';
import { OwnerActions } from '../ui/owner-actions';
import { Page } from '../ui/page';
import { Loaded, Missing, Notice, Warnings } from '../ui/states';
import { useSetting } from '../ui/use-setting';

const STATE = graphql(`
  fragment FlowState on Flow {
    id
    name
    status
    createdAt
    owner
    shared
    error {
      message
    }
    circuit {
      id
      name
    }
    steps {
      problem
      run {
        id
        status
      }
    }
  }
`);
const FLOW = graphql(
  `
    query Flow($id: ID!) {
      flow(id: $id) {
        ...FlowState
      }
    }
  `,
  [STATE],
);
const PROGRESS = graphql(
  `
    subscription FlowProgress($id: ID!) {
      flowProgress(id: $id) {
        ...FlowState
      }
    }
  `,
  [STATE],
);
const CANCEL = graphql(`
  mutation CancelFlow($id: ID!) {
    cancelFlow(id: $id) {
      id
    }
  }
`);
const SHARE = graphql(`
  mutation ShareFlow($id: ID!, $shared: Boolean) {
    shareFlow(id: $id, shared: $shared) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteFlow($id: ID!) {
    deleteFlow(id: $id)
  }
`);

type Flow = ResultOf<typeof STATE>;

function Step({ id, steps }: { id: string; steps: ReactNode }): ReactNode {
  const load = useRun(id);
  return (
    <>
      <div className="page-bar">
        {steps}
        {load.data && <RunProgress run={load.data} />}
      </div>
      <Warnings warnings={load.data?.warnings ?? []} />
      <Loaded load={load}>
        {(run) => (run ? <Overview run={run} /> : <Missing what="run" />)}
      </Loaded>
    </>
  );
}

function Shown({ flow }: { flow: Flow }): ReactNode {
  const { id, circuit, status, error } = flow;
  const [chosen, choose] = useSetting('step');
  // Until a step is chosen, the page follows the one under way.
  const current = chosen ? Number(chosen) - 1 : flow.steps.findLastIndex(({ run }) => run);
  const runId = flow.steps.at(current)?.run?.id;
  const steps = (
    <div className="segments" role="group" aria-label="Steps">
      {flow.steps.map(({ problem, run }, at) => (
        <button
          key={at}
          className="row"
          aria-pressed={at === current}
          disabled={!run}
          onClick={() => choose(String(at + 1))}
        >
          <StatusMark status={run?.status ?? (isUnderWay(status) ? 'QUEUED' : 'CANCELLED')} bare />
          {problem}
        </button>
      ))}
    </div>
  );
  const actions = (
    <>
      <OwnerActions
        record={flow}
        share={(shared) => mutate(SHARE, { id, shared })}
        what="flow"
        consequence="Its runs go with it."
        remove={() => mutate(DELETE, { id })}
        then={paths.flows}
      />
      {isUnderWay(status) && (
        <CancelButton record={flow} cancel={() => mutate(CANCEL, { id })}>
          Cancel the flow
        </CancelButton>
      )}
      {runId && (
        <Link className="button" href={paths.run(runId)}>
          <ArrowUpRight /> Open this step’s run
        </Link>
      )}
    </>
  );
  const subtitle = (
    <>
      <Link className="link" href={paths.circuit(circuit.id)}>
        {circuit.name}
      </Link>
      {` · ${ago(flow.createdAt)}`}
    </>
  );
  return (
    <Page
      fills
      title={`Flow · ${flow.name ?? flow.steps.map(({ problem }) => problem).join(' › ')}`}
      badge={<StatusMark status={status} />}
      subtitle={subtitle}
      actions={actions}
    >
      {error && <Notice tone="bad">{capitalised(error.message)}</Notice>}
      {runId ? (
        <Step key={runId} id={runId} steps={steps} />
      ) : (
        <div className="page-bar">{steps}</div>
      )}
    </Page>
  );
}

export function FlowPage({ id }: { id: string }): ReactNode {
  const load = useLoad(FLOW, { id });
  const pause = !isUnderWay(load.data?.flow?.status ?? 'CANCELLED');
  const [{ data: news, error }] = useSubscription({ query: PROGRESS, variables: { id }, pause });
  usePolling(load.reload, !pause && error !== undefined);
  return (
    <Loaded load={load}>
      {({ flow }) =>
        flow ? <Shown flow={news && !error ? news.flowProgress : flow} /> : <Missing what="flow" />
      }
    </Loaded>
  );
}
