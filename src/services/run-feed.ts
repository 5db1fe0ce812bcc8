import type { BusMessage, EventBus } from '../queue/event-bus.js';
import { unlessAway } from '../storage/faults.js';
import type { ProgressEvent, RunRecord } from '../storage/run-record.js';
import type { RunStore } from '../storage/run-store.js';

/** The most events that a feed keeps, and that a follower is given at a time. */
const WINDOW = 32;

/**
 * One run's latest events, kept once for all who follow it in this process. A follower holds only
 * a cursor, and one that has fallen behind the window reads from the store.
 */
export class RunFeed {
  /** As the store last had it. */
  run: RunRecord | undefined;
  /** Each is called at a new event, and whenever the bus has had the store read again. */
  readonly followers = new Set<() => void>();
  readonly close: () => void;
  /** `recent` has every event after the sequence `floor`, as far as they are known. */
  private floor = 0;
  private recent: ProgressEvent[] = [];
  private reading: Promise<unknown> = Promise.resolve();
  private nextReading: Promise<boolean> | undefined;

  constructor(
    private readonly runId: string,
    private readonly store: RunStore,
    bus: EventBus,
  ) {
    this.close = bus.listen(runId, (message) => this.hear(message));
  }

  get latest(): ProgressEvent | undefined {
    return this.recent.at(-1);
  }

  /** Reads the store, once for all who ask before it begins. False if the store is away. */
  refresh(): Promise<boolean> {
    if (!this.nextReading) {
      this.nextReading = this.reading.then(async () => {
        this.nextReading = undefined;
        return (await unlessAway(this.read())) !== 'away';
      });
      this.reading = this.nextReading.catch(() => undefined);
    }
    return this.nextReading;
  }

  /** The next few events. None if there is none yet, or if they are in a store that is away. */
  async after(cursor: number): Promise<readonly ProgressEvent[]> {
    if (cursor < this.floor) {
      const stored = await unlessAway(
        this.store.events(this.runId, { after: cursor, most: WINDOW }),
      );
      if (stored === 'away') return [];
      if (stored.length > 0) return stored;
    }
    return this.recent.filter(({ sequence }) => sequence > cursor);
  }

  private get sequence(): number {
    return this.latest?.sequence ?? this.floor;
  }

  private hear(message: BusMessage): void {
    const sequence = message.type === 'progress' ? message.event.sequence : 0;
    if (message.type === 'progress' && sequence === this.sequence + 1) this.add([message.event]);
    // Messages from different processes may overtake each other, or be lost.
    else if (message.type === 'recheck' || sequence > this.sequence) {
      const wake = (): void => this.wakeAll();
      this.refresh().then(wake, wake);
    }
  }

  private async read(): Promise<void> {
    const run = await this.store.find(this.runId);
    let events: ProgressEvent[] = [];
    if (run && run.sequence > this.sequence) {
      const after = Math.max(this.sequence, run.sequence - (this.latest ? WINDOW : 1));
      events = await this.store.events(this.runId, { after, most: WINDOW });
      if (after > this.sequence) [this.floor, this.recent] = [after, []];
    }
    this.run = run;
    this.add(events);
  }

  private add(events: readonly ProgressEvent[]): void {
    const fresh = events.filter(({ sequence }) => sequence > this.sequence);
    // Each newcomer has the store read, which must not stir the thousand who came before.
    if (fresh.length === 0) return;
    this.recent.push(...fresh);
    this.floor = this.recent.splice(0, this.recent.length - WINDOW).at(-1)?.sequence ?? this.floor;
    this.wakeAll();
  }

  private wakeAll(): void {
    for (const wake of this.followers) wake();
  }
}
