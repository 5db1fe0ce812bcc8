import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql';
import { useLoad } from '../api/use-load';
import { paths } from '../paths';
import { ListPage } from '../ui/list-page';
import { usePaging } from '../ui/paging';
import { text } from '../ui/table';

const FLOWS = graphql(`
  query Flows($first: Int, $after: String) {
    list: flows(first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        status
        createdAt
        circuit {
          id
          name
        }
        steps {
          problem
        }
      }
    }
  }
`);

export function FlowsPage(): ReactNode {
  const paging = usePaging();
  return (
    <ListPage<ResultOf<typeof FLOWS>['list']['nodes'][number]>
      title="Flows"
      kind="flow"
      summary="A flow chains runs on one circuit, each starting from the solution before."
      load={useLoad(FLOWS, paging.variables, { poll: true })}
      paging={paging}
      nameOf={({ steps }) => steps.map(({ problem }) => problem).join(' › ')}
      columns={[
        text('Circuit', ({ circuit }) => (
          <Link href={paths.circuit(circuit.id)}>{circuit.name}</Link>
        )),
        text('Recipe', ({ name }) => name ?? 'own steps'),
      ]}
    />
  );
}
