import type { Lane, Ticket } from '../storage/run-record.js';

/** Its token in a container, which an abstract class cannot be. */
export const QUEUE = Symbol('queue');

/** Does one run, and must not throw. On `abandon` it ends at once, and leaves the run to another. */
export type RunHandler = (runId: string, abandon: AbortSignal) => Promise<void>;

/** The ids of the runs that a queue has. */
export interface Holdings {
  readonly waiting: ReadonlySet<string>;
  /** Those that a living worker holds. */
  readonly active: ReadonlySet<string>;
}

/**
 * Hands runs to a fixed number of workers: single runs before those of studies, and otherwise those
 * that resume and then the oldest. The store is the record. A queue may lose a run or deliver it
 * twice, and `RunRecovery` and the guard on each attempt's writes make up for both.
 */
export abstract class RunQueue {
  protected handler: RunHandler | undefined;
  protected readonly active = new Map<Promise<void>, Ticket>();
  private readonly abandon = new Set<AbortController>();

  constructor(private readonly workers: number) {}

  /** Never fails. Adds nothing for a run that is there already. */
  abstract enqueue(tickets: readonly Ticket[]): Promise<void>;

  /** Never fails. Leaves the runs that a worker holds. */
  abstract remove(tickets: readonly Ticket[]): Promise<void>;

  /** Tells of these runs, and perhaps of others. */
  abstract holdings(tickets: readonly Ticket[]): Promise<Holdings>;

  open(handler: RunHandler): void {
    this.handler = handler;
    this.dispatch();
  }

  /** Starts no more runs, lets those under way go on for a while, and then abandons them. */
  async drain(seconds: number): Promise<void> {
    this.handler = undefined;
    const abandonAll = (): void => this.abandon.forEach((run) => run.abort());
    const patience = setTimeout(abandonAll, 1000 * seconds);
    await Promise.all(this.active.keys());
    clearTimeout(patience);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  /** Begins as many waiting runs as there is room for. */
  protected abstract dispatch(): void;

  /**
   * While studies hold every worker, one single run may start beside them, so that it never waits
   * for a study's long run to end.
   */
  protected hasRoomIn(lane: Lane): boolean {
    if (this.active.size < this.workers) return true;
    const held = [...this.active.values()];
    return lane === 'single' && this.workers > 0 && held.every((run) => run.lane === 'study');
  }

  /** Gives a worker to `work`, which must not throw. */
  protected begin(ticket: Ticket, work: (abandon: AbortSignal) => Promise<void>): void {
    const abandon = new AbortController();
    const done = work(abandon.signal).finally(() => {
      this.active.delete(done);
      this.abandon.delete(abandon);
      this.dispatch();
    });
    this.active.set(done, ticket);
    this.abandon.add(abandon);
  }
}
