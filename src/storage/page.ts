import type { Selectable, SelectQueryBuilder } from 'kysely';
import type { Tables } from './tables.js';

/** A slice of a list that runs from newest to oldest. Ids sort by time, so an id is a cursor. */
export interface PageRequest {
  readonly first: number;
  readonly after?: string;
}

export interface Page<Item> {
  readonly nodes: readonly Item[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor?: string };
  readonly totalCount: number;
}

type Listed = 'circuits' | 'runs' | 'flows' | 'studies';

/** One page of the rows that `rows` selects from. */
export async function newestFirst<Table extends Listed>(
  rows: SelectQueryBuilder<Tables, Table, object>,
  { first, after }: PageRequest,
): Promise<Page<Selectable<Tables[Table]>>> {
  // Kysely cannot name a column of a table that is not yet known, but each of these has an id.
  const all = rows as unknown as SelectQueryBuilder<{ listed: { id: string } }, 'listed', object>;
  const rest = after === undefined ? all : all.where('id', '<', after);
  const found = await rest
    .selectAll()
    .orderBy('id', 'desc')
    .limit(first + 1)
    .execute();
  const { count } = await all
    .select(({ fn }) => fn.countAll().as('count'))
    .executeTakeFirstOrThrow();
  const nodes = found.slice(0, first);
  return {
    nodes: nodes as Selectable<Tables[Table]>[],
    pageInfo: { hasNextPage: found.length > first, endCursor: nodes.at(-1)?.id },
    totalCount: Number(count),
  };
}
