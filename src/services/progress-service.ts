import { setImmediate as nextTurn } from 'node:timers/promises';
import { injectable } from 'tsyringe';
import { EventBus } from '../queue/event-bus.js';
import { RUNS_AT_ONCE, type Advance, type PlainStep, type Step } from '../storage/run-changes.js';
import { hasEnded, type ProgressEvent, type RunRecord } from '../storage/run-record.js';
import { RunStore } from '../storage/run-store.js';
import { RunFeed } from './run-feed.js';
import { inTurn } from './turns.js';
import type { Viewer } from './viewer.js';

/** Events. At the highest rate, this is five seconds of them. */
const MAX_LAG = 100;

interface Following {
  readonly signal?: AbortSignal;
  /** It ends early if this viewer may no longer read the run. */
  readonly viewer?: Viewer;
}

/** Records what happens to runs, and tells those who follow them. One serves a whole process. */
@injectable()
export class ProgressService {
  private readonly feeds = new Map<string, RunFeed>();

  constructor(
    private readonly runs: RunStore,
    private readonly bus: EventBus,
  ) {}

  /** Stores a step and then announces it. False if the run was not in the state for it. */
  async advance(runId: string, step: Step): Promise<boolean> {
    // SQLite never yields, so a sweep that settles many runs would hold up every other request.
    await nextTurn();
    const advance = await this.runs.advance(runId, step);
    if (advance) this.announce([advance], step);
    return advance !== undefined;
  }

  /** The same for many runs. Returns the ids of those that were in the state for the step. */
  async advanceAll(runIds: readonly string[], step: PlainStep): Promise<Set<string>> {
    const moved = new Set<string>();
    for (let start = 0; start < runIds.length; start += RUNS_AT_ONCE) {
      await nextTurn();
      const advances = await this.runs.advanceAll(runIds.slice(start, start + RUNS_AT_ONCE), step);
      this.announce(advances, step);
      for (const { event } of advances) moved.add(event.runId);
    }
    return moved;
  }

  /** At most `maxPoints` events, evenly spaced, always with the last and if possible the first. */
  async history({ id, sequence }: RunRecord, maxPoints: number): Promise<ProgressEvent[]> {
    if (maxPoints === 1) return this.runs.events(id, { sequences: [sequence] });
    const stored = await this.runs.sequences(id);
    const length = Math.min(maxPoints, stored.length);
    const stride = (stored.length - 1) / Math.max(1, length - 1);
    const sequences = Array.from({ length }, (_, point) => stored[Math.round(point * stride)]);
    return length > 0 ? this.runs.events(id, { sequences }) : [];
  }

  /**
   * The events after `after`, up to the run's last. Those that were stored already all come; of later
   * ones, a follower that falls far behind gets only the latest. While the store is away, it waits.
   */
  async *follow(
    runId: string,
    after: number,
    { signal, viewer }: Following = {},
  ): AsyncGenerator<ProgressEvent> {
    let wake = (): void => undefined;
    const { feed, leave } = this.join(runId, () => wake());
    signal?.addEventListener('abort', () => wake());
    try {
      let cursor: number | undefined;
      let replayUntil = 0;
      while (!signal?.aborted) {
        const news = new Promise<void>((resolve) => (wake = resolve));
        if (cursor === undefined && (await feed.refresh())) {
          replayUntil = feed.run?.sequence ?? 0;
          cursor = Math.min(after, replayUntil);
        }
        if (cursor === undefined) {
          await news;
          continue;
        }
        const { run, latest } = feed;
        if (run && viewer && !viewer.visible(run)) return;
        const skips = latest && cursor >= replayUntil && latest.sequence - cursor > MAX_LAG;
        const events = skips ? [latest] : await feed.after(cursor);
        yield* events;
        cursor = events.at(-1)?.sequence ?? cursor;
        if (latest && hasEnded(latest) && cursor >= latest.sequence) return;
        if (events.length > 0) continue;
        if (!run) return;
        await news.then(inTurn);
      }
    } finally {
      leave();
    }
  }

  /** Resolves once the run has ended, or is gone. */
  async ended({ id }: Pick<RunRecord, 'id'>): Promise<void> {
    for await (const event of this.follow(id, Infinity)) if (hasEnded(event)) return;
  }

  private announce(advances: readonly Advance[], { from, to }: PlainStep): void {
    for (const { event } of advances) this.bus.publish(event.runId, { type: 'progress', event });
    if (from.status === to) return;
    for (const study of new Set(advances.flatMap(({ studyId }) => studyId ?? [])))
      this.bus.publish(study, { type: 'study' });
  }

  /** A run has a feed for as long as it has followers. */
  private join(runId: string, onNews: () => void): { feed: RunFeed; leave: () => void } {
    const feed = this.feeds.get(runId) ?? new RunFeed(runId, this.runs, this.bus);
    this.feeds.set(runId, feed);
    feed.followers.add(onNews);
    const leave = (): void => {
      feed.followers.delete(onNews);
      if (feed.followers.size > 0) return;
      feed.close();
      this.feeds.delete(runId);
    };
    return { feed, leave };
  }
}
