import { Plus } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'wouter';
import type { Load } from '../api/use-load';
import { paths } from '../paths';
import { Page } from './page';
import { Pager, type Paging } from './paging';
import { Empty, Loaded } from './states';
import { Table, type Column } from './table';

interface Props<Row> {
  readonly title: string;
  readonly kind: 'flow' | 'study';
  readonly summary: string;
  readonly load: Load<{ list: ComponentProps<typeof Pager>['of'] & { nodes: readonly Row[] } }>;
  readonly paging: Paging;
  readonly columns: readonly Column<Row>[];
}

/** All the flows or all the studies, and the way to start another. */
export function ListPage<Row extends { id: string }>(props: Props<Row>): ReactNode {
  const { title, kind, summary, load, paging, columns } = props;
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
