import { Plus } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'wouter';
import type { Status } from '../api/graphql';
import type { Load } from '../api/use-load';
import { capitalised } from '../format';
import { paths } from '../paths';
import { Ago, StatusMark } from './marks';
import { Page } from './page';
import { Pager, type Paging } from './paging';
import { Empty, Loaded } from './states';
import { Table, text, type Column } from './table';

interface Props<Row> {
  readonly title: string;
  readonly kind: 'flow' | 'study';
  readonly summary: string;
  readonly load: Load<{ list: ComponentProps<typeof Pager>['of'] & { nodes: readonly Row[] } }>;
  readonly paging: Paging;
  readonly nameOf: (row: Row) => string;
  /** Those between its name and its age. */
  readonly columns: readonly Column<Row>[];
}

/** All the flows or all the studies, and the way to start another. */
export function ListPage<Row extends { id: string; status: Status; createdAt: string }>(
  props: Props<Row>,
): ReactNode {
  const { title, kind, summary, load, paging, nameOf } = props;
  const columns: Column<Row>[] = [
    text(capitalised(kind), (row) => (
      <Link className="row strong" href={paths[kind](row.id)}>
        <StatusMark status={row.status} bare />
        <span className="clipped">{nameOf(row)}</span>
      </Link>
    )),
    ...props.columns,
    { heading: 'Started', look: 'numeric', cell: ({ createdAt }) => <Ago time={createdAt} /> },
  ];
  const start = (
    <Link className="button primary" href={paths.start(kind)}>
      <Plus /> New {kind}
    </Link>
  );
  return (
    <Page title={title} subtitle={summary} actions={start}>
      <div className="panel">
        <Loaded load={load}>
          {({ list }) =>
            list.totalCount === 0 ? (
              <Empty title={`No ${title.toLowerCase()} yet`}>
                A {kind} appears as soon as it is started.
              </Empty>
            ) : (
              <>
                <Table rows={list.nodes} keyOf={({ id }) => id} columns={columns} />
                <Pager paging={paging} of={list} />
              </>
            )
          }
        </Loaded>
      </div>
    </Page>
  );
}
