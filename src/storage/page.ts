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

/** `items` were fetched with a limit of one more than `first`, to learn whether more follow. */
export function pageOf<Item extends { id: string }>(
  items: readonly Item[],
  { first }: PageRequest,
  totalCount: number,
): Page<Item> {
  const nodes = items.slice(0, first);
  return {
    nodes,
    pageInfo: { hasNextPage: items.length > first, endCursor: nodes.at(-1)?.id },
    totalCount,
  };
}
