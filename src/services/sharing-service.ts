import { injectable } from 'tsyringe';
import { EventBus } from '../queue/event-bus.js';
import type { Owned, OwnedTable } from '../storage/ownership.js';
import { SharingStore } from '../storage/sharing-store.js';

@injectable()
export class SharingService {
  constructor(
    private readonly store: SharingStore,
    private readonly bus: EventBus,
  ) {}

  /** `record` comes from its service's `owned`. A subscriber who may no longer read it is let go. */
  async share<Record extends Owned & { readonly id: string }>(
    table: OwnedTable,
    record: Record,
    shared: boolean,
  ): Promise<Record> {
    const running = await this.store.set(table, record.id, shared);
    for (const id of [record.id, ...running]) this.bus.publish(id, { type: 'recheck' });
    return { ...record, shared };
  }
}
