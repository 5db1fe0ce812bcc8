import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { figure } from '../format';
import { IconButton } from './buttons';

/** The rows of a list that has a page to itself. */
const FULL_PAGE = 50;

export interface Paging {
  readonly variables: { readonly first: number; readonly after?: string };
  readonly cursors: readonly string[];
  readonly setCursors: (cursors: readonly string[]) => void;
}

export function usePaging(first = FULL_PAGE): Paging {
  const [cursors, setCursors] = useState<readonly string[]>([]);
  return { variables: { first, after: cursors.at(-1) }, cursors, setCursors };
}

export function Pager(props: {
  paging: Paging;
  of: { totalCount: number; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
}): ReactNode {
  const { variables, cursors, setCursors } = props.paging;
  const { totalCount, pageInfo } = props.of;
  if (cursors.length === 0 && !pageInfo.hasNextPage) return null;
  const skipped = cursors.length * variables.first;
  return (
    <footer className="row pager">
      <span className="grows">
        {figure(skipped + 1)} to {figure(Math.min(totalCount, skipped + variables.first))} of{' '}
        {figure(totalCount)}
      </span>
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        disabled={cursors.length === 0}
        onClick={() => setCursors(cursors.slice(0, -1))}
      />
      <IconButton
        icon={ChevronRight}
        label="Next page"
        disabled={!pageInfo.hasNextPage}
        onClick={() => setCursors([...cursors, pageInfo.endCursor ?? ''])}
      />
    </footer>
  );
}
