import type { InjectionToken } from 'tsyringe';
import type { SubscribeResolverData } from 'type-graphql';
import { inTurn } from '../services/turns.js';
import type { Context } from './context.js';

/** The service of flows or of studies. */
interface Followed<State> {
  get(id: string): Promise<State>;
  follow(id: string, left: AbortSignal): AsyncGenerator<State>;
}

/** The `subscribe` of a field that follows one record. An id that the viewer cannot read is refused. */
export function following<State>(
  service: InjectionToken<Followed<State>>,
): (
  data: SubscribeResolverData<unknown, { id: string }, Context>,
) => Promise<AsyncIterable<State>> {
  return async ({ args: { id }, context: { scope } }) => {
    const records = scope.resolve(service);
    await records.get(id);
    return subscriptionOf((left) => records.follow(id, left));
  };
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
