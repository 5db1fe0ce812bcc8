import { isDeepStrictEqual } from 'node:util';
import type { EventBus } from '../queue/event-bus.js';
import { unlessAway } from '../storage/faults.js';
import { hasEnded } from '../storage/run-record.js';
import type { RunStatus } from '../storage/tables.js';

/**
 * A flow or study now, and again after news of it, until it has ended or is gone. News that comes
 * while the follower is busy is taken as one. While the store is away, it waits.
 */
export async function* watch<State extends { status: RunStatus }>(
  bus: EventBus,
  id: string,
  find: () => Promise<State | undefined>,
  signal: AbortSignal,
): AsyncGenerator<State> {
  let wake = (): void => undefined;
  let told: State | undefined;
  const stopListening = bus.listen(id, ({ type }) => {
    if (type !== 'recheck') told = undefined;
    wake();
  });
  signal.addEventListener('abort', () => wake());
  try {
    while (!signal.aborted) {
      const change = new Promise<void>((resolve) => (wake = resolve));
      const state = await unlessAway(find());
      if (state === undefined) return;
      if (state !== 'away' && !isDeepStrictEqual(state, told)) {
        yield (told = state);
        if (hasEnded(state)) return;
      }
      await change;
    }
  } finally {
    stopListening();
  }
}
