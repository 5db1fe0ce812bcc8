import { useCallback, useEffect, useState } from 'react';
import { useQuery, type AnyVariables, type TypedDocumentNode } from 'urql';
import { failureOf, type Failure } from './failure';

const POLL_MS = 3000;

/** Something that is being fetched. While it is fetched again, the earlier data stays. */
export interface Load<Data> {
  readonly data?: Data;
  readonly failure?: Failure;
  readonly reload: () => void;
}

/** Reloads every few seconds, while it is wanted and the page is in sight. */
export function usePolling(reload: () => void, isWanted: boolean): void {
  useEffect(() => {
    if (!isWanted) return undefined;
    const timer = setInterval(() => {
      if (!document.hidden) reload();
    }, POLL_MS);
    return () => clearInterval(timer);
  }, [isWanted, reload]);
}

export function useLoad<Data, Variables extends AnyVariables>(
  query: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { poll = false, pause = false } = {},
): Load<Data> {
  const [{ data, error, fetching }, execute] = useQuery<Data>({ query, variables, pause });
  const reload = useCallback(() => execute({ requestPolicy: 'network-only' }), [execute]);
  usePolling(reload, poll && !fetching);
  return { data: data ?? undefined, failure: error && failureOf(error), reload };
}

/** For what takes more than one query. `fetcher` must keep its identity between renders. */
export function useFetched<Data>(fetcher: () => Promise<Data>): Load<Data> {
  const [state, setState] = useState<Omit<Load<Data>, 'reload'>>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let isWanted = true;
    void fetcher()
      .then(
        (data) => ({ data }),
        (thrown: unknown) => ({ failure: failureOf(thrown) }),
      )
      .then((outcome) => {
        if (isWanted) setState(outcome);
      });
    return () => {
      isWanted = false;
    };
  }, [fetcher, attempt]);
  return { ...state, reload: () => setAttempt(attempt + 1) };
}
