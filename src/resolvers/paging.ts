import { NetkilnError } from '../domain/errors.js';
import type { PageArgs } from '../schema/connection.js';
import type { Page, PageRequest } from '../storage/page.js';

export const DEFAULT_PAGE = 100;
const MAX_RECORDS = 1000;
export const MAX_PARTS = 10_000;

export function bounded(name: string, value: number, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  throw new NetkilnError(
    'BAD_USER_INPUT',
    `${name} must be from ${least} to ${most}, not ${value}`,
  );
}

export function pageRequest({ first, after }: PageArgs): PageRequest {
  return {
    first: bounded('first', first ?? DEFAULT_PAGE, 0, MAX_RECORDS),
    after: after ?? undefined,
  };
}

/** A page of a list that never changes, whose cursor is therefore a plain count. */
export function slice<Item>(
  { first, after }: PageArgs,
  totalCount: number,
  itemAt: (position: number) => Item,
): Page<Item> {
  if (after != null && !/^\d+$/.test(after)) {
    throw new NetkilnError('BAD_USER_INPUT', 'after is not a cursor of this list');
  }
  const start = Math.min(Number(after ?? 0), totalCount);
  const end = Math.min(start + bounded('first', first ?? DEFAULT_PAGE, 0, MAX_PARTS), totalCount);
  return {
    nodes: Array.from({ length: end - start }, (_, offset) => itemAt(start + offset)),
    pageInfo: { hasNextPage: end < totalCount, endCursor: end > start ? String(end) : undefined },
    totalCount,
  };
}

export const pageOf = <Item>(page: PageArgs, items: readonly Item[]): Page<Item> =>
  slice(page, items.length, (place) => items[place]);
