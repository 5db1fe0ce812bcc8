import type { Lane, Ticket } from '../storage/run-record.js';
import { RunQueue, type Holdings } from './run-queue.js';

type Line = Map<string, Ticket>;

/** The embedded server's queue. No other process could take a run, so it takes every one. */
export class LocalQueue extends RunQueue {
  private readonly lanes: Record<Lane, { resuming: Line; fresh: Line }> = {
    single: { resuming: new Map(), fresh: new Map() },
    study: { resuming: new Map(), fresh: new Map() },
  };

  enqueue(tickets: readonly Ticket[]): Promise<void> {
    const active = this.activeIds();
    for (const ticket of tickets.filter(({ runId }) => !active.has(runId))) {
      const { resuming, fresh } = this.lanes[ticket.lane];
      if (ticket.resumes) fresh.delete(ticket.runId);
      (ticket.resumes ? resuming : fresh).set(ticket.runId, ticket);
    }
    this.dispatch();
    return Promise.resolve();
  }

  remove(tickets: readonly Ticket[]): Promise<void> {
    for (const line of this.lines()) for (const { runId } of tickets) line.delete(runId);
    return Promise.resolve();
  }

  holdings(): Promise<Holdings> {
    const waiting = new Set(this.lines().flatMap((line) => [...line.keys()]));
    return Promise.resolve({ waiting, active: this.activeIds() });
  }

  protected dispatch(): void {
    const { handler } = this;
    for (const line of this.lines()) {
      for (const ticket of line.values()) {
        if (!handler || !this.hasRoomIn(ticket.lane)) return;
        line.delete(ticket.runId);
        this.begin(ticket, (abandon) => handler(ticket.runId, abandon));
      }
    }
  }

  /** In the order in which they are served. */
  private lines(): Line[] {
    return Object.values(this.lanes).flatMap(({ resuming, fresh }) => [resuming, fresh]);
  }

  private activeIds(): Set<string> {
    return new Set([...this.active.values()].map(({ runId }) => runId));
  }
}
