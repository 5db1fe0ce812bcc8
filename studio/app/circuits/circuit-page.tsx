import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { mutate } from '../api/client';
import { graphql, type ResultOf } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { ago } from '../format';
import { paths } from '../paths';
import { RunList } from '../runs/run-list';
import { Downloads } from '../ui/downloads';
import { OwnerActions } from '../ui/owner-actions';
import { Facts, Page, Panel } from '../ui/page';
import { Loaded, Missing, Warnings } from '../ui/states';
import './circuits.css';
import { SIZES, viewsOf } from './sizes';

const PAGE_SIZE = 12;

const CIRCUIT = graphql(
  `
    query Circuit($id: ID!) {
      circuit(id: $id) {
        id
        name
        createdAt
        owner
        shared
        warnings
        files {
          name
          url
        }
        problems {
          id
          summary
        }
        ...Sizes
      }
    }
  `,
  [SIZES],
);
const SHARE = graphql(`
  mutation ShareCircuit($id: ID!, $shared: Boolean) {
    shareCircuit(id: $id, shared: $shared) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteCircuit($id: ID!) {
    deleteCircuit(id: $id, withRuns: true)
  }
`);

type Circuit = NonNullable<ResultOf<typeof CIRCUIT>['circuit']>;

function Actions({ circuit }: { circuit: Circuit }): ReactNode {
  const { id } = circuit;
  return (
    <>
      <OwnerActions
        record={circuit}
        share={(shared) => mutate(SHARE, { id, shared })}
        what="circuit"
        consequence="Its runs and their solutions go with it."
        remove={() => mutate(DELETE, { id })}
        then={paths.home}
      />
      <Link className="button" href={paths.start('flow', { circuit: id })}>
        New flow
      </Link>
      <Link className="button" href={paths.start('study', { circuit: id })}>
        New study
      </Link>
    </>
  );
}

function Overview({ circuit }: { circuit: Circuit }): ReactNode {
  return (
    <Page
      title={circuit.name}
      subtitle={`Imported ${ago(circuit.createdAt)}`}
      actions={<Actions circuit={circuit} />}
    >
      <Warnings warnings={circuit.warnings} />
      <div className="split">
        <div className="stack">
          <Panel title="Start a run">
            <ul className="problems">
              {circuit.problems.map(({ id, summary }) => (
                <li key={id}>
                  <Link href={paths.start('run', { circuit: circuit.id, problem: id })}>
                    <Play /> <span className="strong">{id}</span>
                    <span className="muted">{summary}</span>
                  </Link>
                </li>
              ))}
            </ul>
          </Panel>
          <RunList title="Runs" filter={{ circuitId: circuit.id }} pageSize={PAGE_SIZE} />
        </div>
        <div className="stack">
          {viewsOf(circuit).map(({ title, facts }) => (
            <Panel key={title} title={title}>
              <Facts facts={facts} />
            </Panel>
          ))}
          <Panel title="Files">
            <Downloads files={circuit.files} />
          </Panel>
        </div>
      </div>
    </Page>
  );
}

export function CircuitPage({ id }: { id: string }): ReactNode {
  return (
    <Loaded load={useLoad(CIRCUIT, { id })}>
      {({ circuit }) => (circuit ? <Overview circuit={circuit} /> : <Missing what="circuit" />)}
    </Loaded>
  );
}
