import { setImmediate as nextTurn } from 'node:timers/promises';
import { NetkilnError } from '../domain/errors.js';
import type { PageArgs } from '../schema/connection.js';
import type { Page, PageRequest } from '../storage/page.js';

export const DEFAULT_PAGE = 100;
const MAX_RECORDS = 1000;
export const MAX_PARTS = 10_000;
const PARTS_A_TURN = 250;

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

/** A page whose items are made only if GraphQL calls for them. */
export interface Slice<Item> extends Omit<Page<Item>, 'nodes'> {
  nodes(): (Item | Promise<Item>)[];
}

/** A page of a list that never changes, whose cursor is therefore a plain count. */
export function slice<Item>(
  { first, after }: PageArgs,
  totalCount: number,
  itemAt: (position: number) => Item,
): Slice<Item> {
  if (after != null && !/^\d+$/.test(after)) {
    throw new NetkilnError('BAD_USER_INPUT', 'after is not a cursor of this list');
  }
  const start = Math.min(Number(after ?? 0), totalCount);
  const end = Math.min(start + bounded('first', first ?? DEFAULT_PAGE, 0, MAX_PARTS), totalCount);
  return {
    nodes: () => inTurns(end - start, (offset) => itemAt(start + offset)),
    pageInfo: { hasNextPage: end < totalCount, endCursor: end > start ? String(end) : undefined },
    totalCount,
  };
}

export const sliceOf = <Item>(page: PageArgs, items: readonly Item[]): Slice<Item> =>
  slice(page, items.length, (position) => items[position]);

/** The result of work that pauses, with a turn of the event loop for others at each pause. */
export async function finishInTurns<Result>(work: Generator<void, Result>): Promise<Result> {
  while (true) {
    const part = work.next();
    if (part.done) return part.value;
    await nextTurn();
  }
}

/** GraphQL completes an item as soon as it has it, so a long list is handed over a little each turn. */
function inTurns<Item>(length: number, itemAt: (offset: number) => Item): (Item | Promise<Item>)[] {
  let turn = Promise.resolve();
  return Array.from({ length }, (_, offset) => {
    if (offset < PARTS_A_TURN) return itemAt(offset);
    if (offset % PARTS_A_TURN === 0) turn = turn.then(() => nextTurn());
    return turn.then(() => itemAt(offset));
  });
}
