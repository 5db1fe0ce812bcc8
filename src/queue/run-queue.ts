/** Does one run, and must not throw. On `abandon` it leaves the run for the next start. */
export type RunHandler = (runId: string, abandon: AbortSignal) => Promise<void>;

/** Hands runs to a fixed number of workers, in the order that they came. */
export class RunQueue {
  private readonly waiting = new Set<string>();
  private readonly active = new Map<Promise<void>, AbortController>();
  private handler: RunHandler | undefined;

  constructor(private readonly workers: number) {}

  get counts(): { waiting: number; active: number } {
    return { waiting: this.waiting.size, active: this.active.size };
  }

  enqueue(runId: string): void {
    this.waiting.add(runId);
    this.dispatch();
  }

  remove(runId: string): void {
    this.waiting.delete(runId);
  }

  open(handler: RunHandler): void {
    this.handler = handler;
    this.dispatch();
  }

  /** Starts no more runs, and waits until those under way have been abandoned. */
  async close(): Promise<void> {
    this.handler = undefined;
    for (const abandon of this.active.values()) abandon.abort();
    await Promise.all(this.active.keys());
  }

  private dispatch(): void {
    for (const runId of this.waiting) {
      if (!this.handler || this.active.size >= this.workers) return;
      this.waiting.delete(runId);
      const abandon = new AbortController();
      const work = this.handler(runId, abandon.signal).finally(() => {
        this.active.delete(work);
        this.dispatch();
      });
      this.active.set(work, abandon);
    }
  }
}
