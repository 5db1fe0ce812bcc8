import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { paths } from '../paths';
import { ListPage } from '../ui/list-page';
import { Ago, StatusMark } from '../ui/marks';
import { usePaging } from '../ui/paging';
import { numeric, text } from '../ui/table';

const PAGE_SIZE = 50;

const STUDIES = graphql(`
  query Studies($first: Int, $after: String) {
    list: studies(first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        status
        problem
        createdAt
        circuits {
          name
        }
        variants {
          label
        }
        counts {
          total
        }
      }
    }
  }
`);

export function StudiesPage(): ReactNode {
  const paging = usePaging(PAGE_SIZE);
  return (
    <ListPage<ResultOf<typeof STUDIES>['list']['nodes'][number]>
      title="Studies"
      kind="study"
      summary="A study runs algorithms on circuits with many seeds, and tests which is better."
      load={useLoad(STUDIES, paging.variables, { poll: true })}
      paging={paging}
      columns={[
        text('Study', ({ id, status, name }) => (
          <Link className="row strong" href={paths.study(id)}>
            <StatusMark status={status} bare />
            <span className="clipped">{name}</span>
          </Link>
        )),
        text('Problem', ({ problem }) => problem),
        text('Circuits', ({ circuits }) => circuits.map(({ name }) => name).join(', ')),
        numeric('Variants', ({ variants }) => variants.length),
        numeric('Runs', ({ counts }) => counts.total),
        { heading: 'Started', look: 'numeric', cell: ({ createdAt }) => <Ago time={createdAt} /> },
      ]}
    />
  );
}
