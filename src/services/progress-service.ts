import DataLoader from 'dataloader';
import { injectable } from 'tsyringe';
import { EventBus } from '../queue/event-bus.js';
import { unlessAway } from '../storage/faults.js';
import { hasEnded, type ProgressEvent, type RunRecord } from '../storage/run-record.js';
import { RunStore, type Step } from '../storage/run-store.js';
import type { Viewer } from './viewer.js';

/** A run, if it is still there, and its events after some sequence. */
interface Tail {
  readonly run?: RunRecord;
  readonly events: readonly ProgressEvent[];
}

interface Following {
  readonly signal?: AbortSignal;
  /** It ends early if this viewer may no longer read the run. */
  readonly viewer?: Viewer;
}

/** Records what happens to runs, and tells those who follow them. One serves a whole process. */
@injectable()
export class ProgressService {
  /** Followers whom one message wakes at one place in a run share one reading of the store. */
  private readonly tails = new DataLoader<readonly [runId: string, after: number], Tail | 'away'>(
    (keys) => {
      const readings = new Map<string, Promise<Tail | 'away'>>();
      const shared = keys.map((key) => {
        const reading = readings.get(key.join()) ?? unlessAway(this.readTail(...key));
        readings.set(key.join(), reading);
        return reading;
      });
      return Promise.all(shared);
    },
    { cache: false },
  );

  constructor(
    private readonly runs: RunStore,
    private readonly bus: EventBus,
  ) {}

  /** Stores a step and then announces it. False if the run was not in the state for it. */
  async advance(runId: string, step: Step): Promise<boolean> {
    const stored = await this.runs.advance(runId, step);
    if (!stored) return false;
    this.bus.publish(runId, { type: 'progress', event: stored.event });
    if (stored.studyId && step.from.status !== step.to)
      this.bus.publish(stored.studyId, { type: 'study' });
    return true;
  }

  /** At most `maxPoints` events, evenly spaced, always with the last and if possible the first. */
  history({ id, sequence }: RunRecord, maxPoints: number): Promise<ProgressEvent[]> {
    const length = Math.min(maxPoints, sequence);
    const stride = (sequence - 1) / Math.max(1, length - 1);
    const sequences = Array.from({ length }, (_, point) => sequence - Math.round(point * stride));
    return this.runs.events(id, { sequences });
  }

  /**
   * Every event after `after`, stored or yet to come, up to the run's last. Only the newest message
   * is held: a follower that falls behind catches up from the store, so it needs no buffer. While
   * the store is away, it waits.
   */
  async *follow(
    runId: string,
    after: number,
    { signal, viewer }: Following = {},
  ): AsyncGenerator<ProgressEvent> {
    const inbox: { newest?: ProgressEvent; recheck: boolean; wake?: () => void } = {
      recheck: true,
    };
    const stopListening = this.bus.listen(runId, (message) => {
      if (message.type === 'recheck') inbox.recheck = true;
      // Messages from different processes may overtake each other.
      else if (
        message.type === 'progress' &&
        message.event.sequence > (inbox.newest?.sequence ?? 0)
      )
        inbox.newest = message.event;
      inbox.wake?.();
    });
    signal?.addEventListener('abort', () => inbox.wake?.());
    try {
      let cursor = after;
      while (!signal?.aborted) {
        const { newest, recheck } = inbox;
        let events: readonly ProgressEvent[] = newest && newest.sequence > cursor ? [newest] : [];
        Object.assign(inbox, { newest: undefined, recheck: false });
        if (recheck || events.some(({ sequence }) => sequence > cursor + 1)) {
          const tail = await this.tails.load([runId, cursor]);
          if (tail === 'away') continue;
          const { run } = tail;
          // A run that is deleted has been cancelled first, and that is still worth telling.
          if (!run && !events.some(hasEnded)) return;
          if (run) {
            if (viewer && !viewer.visible(run)) return;
            if (hasEnded(run) && cursor >= run.sequence) return;
            cursor = Math.min(cursor, run.sequence);
            events = tail.events;
          }
        } else if (events.length === 0) {
          await new Promise<void>((resolve) => (inbox.wake = resolve));
        }
        for (const event of events) {
          yield event;
          if (hasEnded(event)) return;
          cursor = event.sequence;
        }
      }
    } finally {
      stopListening();
    }
  }

  /** Resolves once the run has ended, or is gone. */
  async ended({ id, sequence }: RunRecord): Promise<void> {
    for await (const event of this.follow(id, sequence)) if (hasEnded(event)) return;
  }

  private async readTail(runId: string, after: number): Promise<Tail> {
    const run = await this.runs.find(runId);
    const events = run && run.sequence > after ? await this.runs.events(runId, { after }) : [];
    return { run, events };
  }
}
