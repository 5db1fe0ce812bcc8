import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { paths } from '../paths';
import { Panel } from '../ui/page';
import { Pager, usePaging } from '../ui/paging';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { headline, SIZES } from './sizes';

const PAGE_SIZE = 8;

const CIRCUITS = graphql(
  `
    query Circuits($first: Int, $after: String) {
      circuits(first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          name
          ...Sizes
        }
      }
    }
  `,
  [SIZES],
);

export function CircuitList(): ReactNode {
  const paging = usePaging(PAGE_SIZE);
  const load = useLoad(CIRCUITS, paging.variables, { poll: true });
  return (
    <Panel title="Circuits">
      <Loaded load={load}>
        {({ circuits }) =>
          circuits.totalCount === 0 ? (
            <Empty title="No circuits yet">Drop your files above, or run an example.</Empty>
          ) : (
            <>
              <Table
                rows={circuits.nodes}
                keyOf={({ id }) => id}
                columns={[
                  {
                    heading: 'Name',
                    look: 'wide',
                    cell: ({ id, name }) => (
                      <Link className="strong" href={paths.circuit(id)} title={name}>
                        {name}
                      </Link>
                    ),
                  },
                  {
                    heading: 'Size',
                    look: 'numeric',
                    cell: (row) => <span className="muted">{headline(row)}</span>,
                  },
                ]}
              />
              <Pager paging={paging} of={circuits} />
            </>
          )
        }
      </Loaded>
    </Panel>
  );
}
