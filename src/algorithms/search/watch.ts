import type { Control } from '../control.js';
import type { SearchSpace } from './space.js';

/** While moves are quick, this many at most pass between two looks at the clock. */
const MAX_STRIDE = 32;
/** The stride grows only while looks at the clock are closer together than this. */
const QUICK_MS = 2;
export const REPORT_EVERY_MS = 100;

/**
 * An engine's line to its run, cheap enough to ask before every move. The clock decides only when
 * to look and report, never what the search does, so a run that is not stopped is reproducible.
 */
export class Watch {
  /** The share of the work that is done, for the next report. */
  fraction = 0;
  private isOver = false;
  private stride = 1;
  private untilLook = 1;
  private lookedAt = performance.now();
  private reportedAt = -Infinity;

  constructor(
    private readonly space: SearchSpace,
    private readonly control: Control,
    private readonly phase: string,
  ) {}

  /** Once true, it stays true. */
  stopped(): boolean {
    if (--this.untilLook === 0) this.look();
    return this.isOver;
  }

  /**
   * Runs `round` once or, in a run that uses all its time, until that is up, with `restart` in
   * between. Returns the number of rounds.
   */
  repeat(round: () => void, restart?: () => void): number {
    let rounds = 0;
    while (this.space.size > 0 && !this.stopped()) {
      if (rounds++ > 0) restart?.();
      round();
      if (!this.control.usesAllTime) break;
    }
    if (!this.isOver) this.fraction = 1;
    this.report();
    return rounds;
  }

  private look(): void {
    const now = performance.now();
    this.stride = now - this.lookedAt < QUICK_MS ? Math.min(MAX_STRIDE, 2 * this.stride) : 1;
    this.untilLook = this.stride;
    this.lookedAt = now;
    this.isOver ||= this.control.shouldStop();
    if (now - this.reportedAt < REPORT_EVERY_MS) return;
    this.reportedAt = now;
    this.report();
  }

  private report(): void {
    const fraction = this.control.usesAllTime ? undefined : this.fraction;
    const { space, phase } = this;
    this.control.report({
      phase,
      fraction,
      metrics: space.bestMetrics(),
      best: () => space.best(),
    });
  }
}
