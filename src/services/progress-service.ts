import { injectable } from 'tsyringe';
import type { ProgressReport } from '../engine/outcome.js';
import { EventBus } from '../queue/event-bus.js';
import { hasEnded, type ProgressEvent, type RunRecord } from '../storage/run-record.js';
import { RunStore, type Step } from '../storage/run-store.js';

/** A report of a change of status, with no work to show. */
export function plainReport(phase: string, elapsedSeconds = 0): ProgressReport {
  return { phase, fraction: 0, elapsedSeconds, metrics: [] };
}

/** Records what happens to runs, and tells those who follow them. */
@injectable()
export class ProgressService {
  constructor(
    private readonly runs: RunStore,
    private readonly bus: EventBus,
  ) {}

  /** Stores a step and then announces it. False if the run was not in the status for it. */
  async advance(runId: string, step: Step): Promise<boolean> {
    const stored = await this.runs.advance(runId, step);
    if (!stored) return false;
    this.bus.publish(runId, { type: 'progress', event: stored.event });
    if (stored.studyId && step.from !== step.to)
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
   * is held: a follower that falls behind catches up from the store, so it needs no buffer.
   */
  async *follow(runId: string, after: number, signal?: AbortSignal): AsyncGenerator<ProgressEvent> {
    const inbox: { newest?: ProgressEvent; wake?: () => void } = {};
    const stopListening = this.bus.listen(runId, (message) => {
      if (message.type !== 'progress') return;
      inbox.newest = message.event;
      inbox.wake?.();
    });
    signal?.addEventListener('abort', () => inbox.wake?.());
    try {
      const run = await this.runs.find('id', runId);
      if (!run || (hasEnded(run) && after >= run.sequence)) return;
      let cursor = Math.min(after, run.sequence);
      let batch = await this.runs.events(runId, { after: cursor });
      while (true) {
        for (const event of batch) {
          yield event;
          if (hasEnded(event)) return;
          cursor = event.sequence;
        }
        while (!signal?.aborted && (inbox.newest?.sequence ?? 0) <= cursor) {
          await new Promise<void>((resolve) => (inbox.wake = resolve));
        }
        const { newest } = inbox;
        if (!newest || signal?.aborted) return;
        const missed =
          newest.sequence > cursor + 1 ? await this.runs.events(runId, { after: cursor }) : [];
        batch = missed.length > 0 ? missed : [newest];
      }
    } finally {
      stopListening();
    }
  }

  /** Resolves once the run has ended, or is gone. */
  async ended({ id, sequence }: RunRecord): Promise<void> {
    for await (const event of this.follow(id, sequence)) if (hasEnded(event)) return;
  }
}
