import { useState } from 'react';
import { failureOf, type Failure } from './failure';

export interface Action<Args extends unknown[]> {
  readonly start: (...args: Args) => void;
  readonly pending: boolean;
  readonly failure?: Failure;
}

/** Something that the user sets off, and that takes a while and may be refused. */
export function useAction<Args extends unknown[]>(
  work: (...args: Args) => Promise<unknown>,
): Action<Args> {
  const [state, setState] = useState<Omit<Action<Args>, 'start'>>({ pending: false });
  const perform = async (args: Args): Promise<void> => {
    setState({ pending: true });
    try {
      await work(...args);
      setState({ pending: false });
    } catch (thrown) {
      setState({ pending: false, failure: failureOf(thrown) });
    }
  };
  return { ...state, start: (...args) => void perform(args) };
}
