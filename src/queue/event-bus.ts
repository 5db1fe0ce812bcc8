import { EventEmitter } from 'node:events';
import type { ProgressEvent } from '../storage/run-record.js';

/** The longest that a listener can be behind the store, whatever message was lost. */
const RECHECK_MS = 5000;

export type BusMessage =
  | { readonly type: 'progress'; readonly event: ProgressEvent }
  | { readonly type: 'cancel' | 'steer' | 'flow' | 'study' | 'queued' }
  /** Anything may have changed: read the store. */
  | { readonly type: 'recheck' };

/**
 * Carries news to whoever waits for it, within one process. A topic is the id of a run, flow or
 * study. The store is the record: a message goes out only after it has been stored, and since a
 * process can die between the two, every listener is also told now and then to look there.
 */
export class EventBus {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private readonly timer = setInterval(() => this.recheckAll(), RECHECK_MS).unref();

  publish(topic: string, message: BusMessage): void {
    this.deliver(topic, message);
  }

  /** Returns the way to stop listening. */
  listen(topic: string, listener: (message: BusMessage) => void): () => void {
    this.emitter.on(`topic:${topic}`, listener);
    return () => this.emitter.off(`topic:${topic}`, listener);
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return Promise.resolve();
  }

  protected deliver(topic: string, message: BusMessage): void {
    this.emitter.emit(`topic:${topic}`, message);
  }

  protected recheckAll(): void {
    for (const name of this.emitter.eventNames()) this.emitter.emit(name, { type: 'recheck' });
  }
}
