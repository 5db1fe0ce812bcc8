import { inTurn } from '../services/turns.js';

/**
 * A generator as a subscription. One that waits would hear that its client has left only at its
 * next event, so it is given a signal as well.
 */
export function subscriptionOf<Event>(
  follow: (left: AbortSignal) => AsyncGenerator<Event>,
): AsyncIterable<Event> {
  const left = new AbortController();
  const events = follow(left.signal);
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => events.next().then(inTurn),
      return: () => {
        left.abort();
        return events.return(undefined);
      },
    }),
  };
}
