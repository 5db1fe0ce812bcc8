import { injectable } from 'tsyringe';
import { Database } from './database.js';
import { stepKey } from './flow-store.js';
import type { OwnedTable } from './ownership.js';

/** Whether others may read a record. The runs of a study or a flow go with it. */
@injectable()
export class SharingStore {
  constructor(private readonly db: Database) {}

  async set(table: OwnedTable, id: string, isShared: boolean): Promise<void> {
    const shared = +isShared;
    await this.db.transaction().execute(async (tx) => {
      const row = await tx
        .updateTable(table)
        .set({ shared })
        .where('id', '=', id)
        .returning('owner')
        .executeTakeFirst();
      if (!row) return;
      const runs = tx.updateTable('runs').set({ shared }).where('owner', '=', row.owner);
      if (table === 'studies') await runs.where('study_id', '=', id).execute();
      if (table === 'flows')
        await runs.where('idempotency_key', 'like', stepKey(id, '%')).execute();
    });
  }

  /** Shares a step's new run if its flow is shared at this moment. */
  async inherit(runId: string, flowId: string): Promise<void> {
    await this.db.transaction().execute(async (tx) => {
      // The write locks the flow, so that `set` comes wholly before this or wholly after.
      const flow = await tx
        .updateTable('flows')
        .set({ shared: 1 })
        .where((eb) => eb.and({ id: flowId, shared: 1 }))
        .returning('id')
        .executeTakeFirst();
      if (flow) await tx.updateTable('runs').set({ shared: 1 }).where('id', '=', runId).execute();
    });
  }
}
