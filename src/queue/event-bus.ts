import { EventEmitter } from 'node:events';
import type { ProgressEvent } from '../storage/run-record.js';

export type RunMessage =
  | { readonly type: 'progress'; readonly event: ProgressEvent }
  | { readonly type: 'cancel' | 'steer' | 'flow' | 'study' };

/**
 * Carries news of runs to whoever waits for it. The store is the record: a message goes out only
 * after it has been stored, so a listener that misses one can read it there.
 */
export class EventBus {
  private readonly emitter = new EventEmitter().setMaxListeners(0);

  publish(runId: string, message: RunMessage): void {
    this.emitter.emit(`run:${runId}`, message);
  }

  /** Returns the way to stop listening. */
  listen(runId: string, listener: (message: RunMessage) => void): () => void {
    this.emitter.on(`run:${runId}`, listener);
    return () => this.emitter.off(`run:${runId}`, listener);
  }
}
