import { Columns2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf, type VariablesOf } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { duration, figure, NONE } from '../format';
import { paths } from '../paths';
import { toggled } from '../ui/choices';
import { Ago, StatusMark } from '../ui/marks';
import { Panel } from '../ui/page';
import { Pager, usePaging } from '../ui/paging';
import { Empty, Loaded } from '../ui/states';
import { numeric, Table, text, type Column } from '../ui/table';

const RUNS = graphql(`
  query Runs($filter: RunFilter, $first: Int, $after: String) {
    runs(filter: $filter, first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        status
        seed
        seconds
        createdAt
        circuit {
          id
          name
        }
        problem {
          id
        }
        algorithm {
          id
        }
        solution {
          terms {
            costModel
            value
          }
        }
      }
    }
  }
`);

type Row = ResultOf<typeof RUNS>['runs']['nodes'][number];

function Result({ solution }: Row): ReactNode {
  if (!solution) return NONE;
  const [{ costModel, value }] = solution.terms;
  return (
    <span className="result" title={costModel}>
      <span className="muted clipped">{costModel}</span> {figure(value)}
    </span>
  );
}

const COLUMNS: readonly Column<Row>[] = [
  text('Run', ({ id, status, problem, algorithm }) => (
    <Link className="row" href={paths.run(id)}>
      <StatusMark status={status} bare />
      <span className="strong">{problem.id}</span>
      <span className="muted">{algorithm.id}</span>
    </Link>
  )),
  {
    heading: 'Circuit',
    look: 'wide',
    cell: ({ circuit }) => <Link href={paths.circuit(circuit.id)}>{circuit.name}</Link>,
  },
  { heading: 'Result', look: 'numeric', cell: Result },
  numeric('Seed', ({ seed }) => seed, String),
  numeric('Time', ({ seconds }) => seconds, duration),
  { heading: 'Started', look: 'numeric', cell: ({ createdAt }) => <Ago time={createdAt} /> },
];

interface Props {
  readonly title: string;
  readonly pageSize?: number;
  readonly filter?: VariablesOf<typeof RUNS>['filter'];
  readonly tools?: ReactNode;
  /** A run that is ticked to begin with. */
  readonly ticked?: string;
}

/** A page of runs, kept current. Any two can be ticked and compared. */
export function RunList({ title, pageSize, filter, tools, ticked: first }: Props): ReactNode {
  const paging = usePaging(pageSize);
  const load = useLoad(RUNS, { filter, ...paging.variables }, { poll: true });
  const [ticked, setTicked] = useState(first ? [first] : []);
  const tick: Column<Row> = {
    heading: 'Compare',
    look: 'narrow',
    cell: ({ id }) => (
      <input
        type="checkbox"
        aria-label="Compare this run"
        checked={ticked.includes(id)}
        onChange={() => setTicked(toggled(ticked, id).slice(-2))}
      />
    ),
  };
  const comparison = [
    null,
    <span key="one" className="muted small">
      Tick another run to compare
    </span>,
    <Link key="two" className="button primary" href={paths.compare(...ticked)}>
      <Columns2 /> Compare
    </Link>,
  ][ticked.length];
  return (
    <Panel
      title={title}
      tools={
        <>
          {comparison}
          {tools}
        </>
      }
    >
      <Loaded load={load}>
        {({ runs }) =>
          runs.totalCount === 0 ? (
            <Empty title="No runs here">A run appears as soon as it is started.</Empty>
          ) : (
            <>
              <Table rows={runs.nodes} keyOf={({ id }) => id} columns={[tick, ...COLUMNS]} />
              <Pager paging={paging} of={runs} />
            </>
          )
        }
      </Loaded>
    </Panel>
  );
}
