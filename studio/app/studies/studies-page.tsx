import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { ListPage } from '../ui/list-page';
import { usePaging } from '../ui/paging';
import { numeric, text } from '../ui/table';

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
  const paging = usePaging();
  return (
    <ListPage<ResultOf<typeof STUDIES>['list']['nodes'][number]>
      title="Studies"
      kind="study"
      summary="A study runs algorithms on circuits with many seeds, and tests which is better."
      load={useLoad(STUDIES, paging.variables, { poll: true })}
      paging={paging}
      nameOf={({ name }) => name}
      columns={[
        text('Problem', ({ problem }) => problem),
        text('Circuits', ({ circuits }) => circuits.map(({ name }) => name).join(', ')),
        numeric('Variants', ({ variants }) => variants.length),
        numeric('Runs', ({ counts }) => counts.total),
      ]}
    />
  );
}
