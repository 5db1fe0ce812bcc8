/** A turn of the event loop sends this many events, so that no query waits behind a thousand. */
const EVENTS_PER_TURN = 8;

const waiting: (() => void)[] = [];

function releaseSome(): void {
  for (const release of waiting.splice(0, EVENTS_PER_TURN)) release();
  if (waiting.length > 0) setImmediate(releaseSome);
}

function inTurn<Result>(result: Result): Promise<Result> {
  return new Promise((resolve) => {
    if (waiting.push(() => resolve(result)) === 1) setImmediate(releaseSome);
  });
}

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
