import type { Progress } from '../../algorithms/control.js';
import type { Snapshot } from '../../algorithms/snapshot.js';
import type { Metric, ProgressReport, StoppedBy } from '../outcome.js';
import { tidySnapshot } from './tidy-snapshot.js';

/** Reports are at least this far apart, and further as a run ages, so its history stays short. */
const MIN_INTERVAL_SECONDS = 0.05;
const INTERVAL_SHARE_OF_AGE = 0.01;
const MAX_INTERVAL_SECONDS = 5;
/** Snapshots are large, so they thin out faster. */
const MIN_SNAPSHOT_SECONDS = 0.2;
const SNAPSHOT_SHARE_OF_AGE = 0.04;
const MAX_PHASE_LENGTH = 80;
const MAX_NOTICE_LENGTH = 500;
const MAX_NOTICES = 20;
const MAX_METRICS = 32;

/** How a running job is tied to whoever waits for it. */
export interface Link {
  /** Gives a sign of life, and tells whether the user has cancelled. */
  cancelled(): boolean;
  publish(progress: ProgressReport): void;
  /** Gives the warnings so far, so that the user need not wait for the end to learn of them. */
  warn?(warnings: readonly string[]): void;
  /** False where nobody would look at them. */
  readonly wantsSnapshots?: boolean;
}

/** A run's clock. It answers `shouldStop`, and thins and tidies what algorithms report. */
export class Monitor {
  stoppedBy: StoppedBy = 'finished';
  readonly notices = new Set<string>();
  private readonly startedAt = performance.now();
  private publishedAt = -Infinity;
  private snapshotAt = -Infinity;
  private steeredAt = 0;
  private snapshot: Snapshot | undefined;
  private pending: Progress | undefined;
  private fraction = 0;
  private metrics: Progress['metrics'];

  constructor(
    private readonly link: Link,
    readonly timeLimit = Infinity,
    /** What earlier attempts have used. */
    private readonly earlierSeconds = 0,
    /** A server's bound. Unlike the time limit, it says nothing of how far the run has got. */
    private readonly maxSeconds = Infinity,
  ) {}

  get seconds(): number {
    return this.earlierSeconds + (performance.now() - this.startedAt) / 1000;
  }

  /** `deadline` is in seconds since the start; a part of a run may have an earlier one. */
  shouldStop(deadline = this.timeLimit): boolean {
    const now = this.seconds;
    if (this.pending) this.publishIfDue(this.pending, now);
    if (this.link.cancelled()) this.stoppedBy = 'cancel';
    else if (now >= Math.min(deadline, this.maxSeconds)) this.stoppedBy = 'time-limit';
    else return false;
    return true;
  }

  /** Whoever steers is watching for the effect, so reports come as often as in a young run. */
  steered(): void {
    this.steeredAt = this.seconds;
  }

  report(progress: Progress): void {
    this.link.cancelled();
    this.metrics = progress.metrics ?? this.metrics;
    if ((progress.fraction ?? 0) > this.fraction) this.fraction = Number(progress.fraction);
    this.pending = progress;
    const now = this.seconds;
    const interval = Math.max(MIN_SNAPSHOT_SECONDS, (now - this.steeredAt) * SNAPSHOT_SHARE_OF_AGE);
    if (progress.snapshot && this.link.wantsSnapshots && now - this.snapshotAt >= interval) {
      this.snapshotAt = now;
      this.snapshot = tidySnapshot(progress.snapshot());
    }
    this.publishIfDue(progress, now);
  }

  private publishIfDue({ phase, notice }: { phase: unknown; notice?: unknown }, now: number): void {
    const interval = Math.min(MAX_INTERVAL_SECONDS, (now - this.steeredAt) * INTERVAL_SHARE_OF_AGE);
    const text = typeof notice === 'string' ? notice.slice(0, MAX_NOTICE_LENGTH) : undefined;
    const isNews = text !== undefined && !this.notices.has(text) && this.notices.size < MAX_NOTICES;
    if (isNews) this.notices.add(text);
    else if (now - this.publishedAt < Math.max(MIN_INTERVAL_SECONDS, interval)) return;
    this.publishedAt = now;
    this.pending = undefined;
    this.link.publish({
      phase: typeof phase === 'string' ? phase.slice(0, MAX_PHASE_LENGTH) : 'solving',
      fraction: Math.min(1, Math.max(this.fraction, now / this.timeLimit)),
      elapsedSeconds: now,
      metrics: Object.entries(this.metrics ?? {})
        .filter(([, value]) => Number.isFinite(value))
        .slice(0, MAX_METRICS)
        .map(([id, value]): Metric => ({ id, value })),
      notice: isNews ? text : undefined,
      snapshot: this.snapshot,
    });
    this.snapshot = undefined;
  }
}
