import type { EventBus } from '../queue/event-bus.js';
import { hasEnded } from '../storage/run-record.js';
import type { RunStatus } from '../storage/tables.js';

/**
 * A flow or study now, and again after news of it, until it has ended or is gone. News that comes
 * while the follower is busy is taken as one.
 */
export async function* watch<State extends { status: RunStatus }>(
  bus: EventBus,
  id: string,
  find: () => Promise<State | undefined>,
  signal: AbortSignal,
): AsyncGenerator<State> {
  let wake = (): void => undefined;
  const stopListening = bus.listen(id, () => wake());
  signal.addEventListener('abort', () => wake());
  try {
    while (!signal.aborted) {
      const change = new Promise<void>((resolve) => (wake = resolve));
      const state = await find();
      if (state) yield state;
      if (!state || hasEnded(state)) return;
      await change;
    }
  } finally {
    stopListening();
  }
}
