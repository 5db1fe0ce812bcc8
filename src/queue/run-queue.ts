/** Does one run, and must not throw. On `abandon` it leaves the run for the next start. */
export type RunHandler = (runId: string, abandon: AbortSignal) => Promise<void>;

/** A study's runs yield to single runs. */
export type Lane = 'single' | 'study';

/**
 * Hands runs to a fixed number of workers: single runs first, each lane in the order that they
 * came. While studies hold every worker, one single run may start beside them, so that it never
 * waits for a study's long run to end.
 */
export class RunQueue {
  private readonly waiting = { single: new Set<string>(), study: new Set<string>() };
  private readonly active = new Map<Promise<void>, { lane: Lane; abandon: AbortController }>();
  private handler: RunHandler | undefined;

  constructor(private readonly workers: number) {}

  get counts(): { waiting: number; active: number } {
    const { single, study } = this.waiting;
    return { waiting: single.size + study.size, active: this.active.size };
  }

  enqueue(runId: string, lane: Lane = 'single'): void {
    this.waiting[lane].add(runId);
    this.dispatch();
  }

  remove(runId: string): void {
    for (const lane of Object.values(this.waiting)) lane.delete(runId);
  }

  open(handler: RunHandler): void {
    this.handler = handler;
    this.dispatch();
  }

  /** Starts no more runs, and waits until those under way have been abandoned. */
  async close(): Promise<void> {
    this.handler = undefined;
    for (const { abandon } of this.active.values()) abandon.abort();
    await Promise.all(this.active.keys());
  }

  private hasRoomIn(lane: Lane): boolean {
    if (this.active.size < this.workers) return true;
    const held = [...this.active.values()];
    return lane === 'single' && this.workers > 0 && held.every((run) => run.lane === 'study');
  }

  private dispatch(): void {
    for (const lane of ['single', 'study'] as const) {
      for (const runId of this.waiting[lane]) {
        if (!this.handler || !this.hasRoomIn(lane)) return;
        this.waiting[lane].delete(runId);
        const abandon = new AbortController();
        const work = this.handler(runId, abandon.signal).finally(() => {
          this.active.delete(work);
          this.dispatch();
        });
        this.active.set(work, { lane, abandon });
      }
    }
  }
}
