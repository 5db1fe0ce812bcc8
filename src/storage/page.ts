import type { Selectable, SelectQueryBuilder } from 'kysely';
import type { Audience, OwnedTable } from './ownership.js';
import type { Tables } from './tables.js';

/** A slice of a list that runs from newest to oldest. Ids sort by time, so an id is a cursor. */
export interface PageRequest {
  readonly first: number;
  readonly after?: string;
}

export interface Page<Item> {
  readonly nodes: readonly Item[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor?: string };
  /** Counting reads every row, so a store does it only if GraphQL calls for the field. */
  readonly totalCount: number | (() => Promise<number>);
}

type Listed = { listed: { id: string; owner: string; shared: number } };

/** One page of the rows that `rows` selects from, as far as the audience may see them. */
export async function newestFirst<Table extends OwnedTable>(
  rows: SelectQueryBuilder<Tables, Table, object>,
  { name, seesAll }: Audience,
  { first, after }: PageRequest,
): Promise<Page<Selectable<Tables[Table]>>> {
  // Kysely cannot name a column of a table that is not yet known, but each of these has those.
  const listed = rows as unknown as SelectQueryBuilder<Listed, 'listed', object>;
  const all = seesAll ? listed : listed.where((eb) => eb('owner', '=', name).or('shared', '=', 1));
  const rest = after === undefined ? all : all.where('id', '<', after);
  const found = await rest
    .selectAll()
    .orderBy('id', 'desc')
    .limit(first + 1)
    .execute();
  const count = async (): Promise<number> => {
    const counting = all.select(({ fn }) => fn.countAll().as('count'));
    return Number((await counting.executeTakeFirstOrThrow()).count);
  };
  const nodes = found.slice(0, first);
  return {
    nodes: nodes as Selectable<Tables[Table]>[],
    pageInfo: { hasNextPage: found.length > first, endCursor: nodes.at(-1)?.id },
    totalCount: count,
  };
}
