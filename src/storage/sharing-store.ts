import { injectable } from 'tsyringe';
import { Database } from './database.js';
import { stepKey } from './flow-store.js';
import type { OwnedTable } from './ownership.js';

/** Whether others may read a record. The runs of a study or a flow go with it. */
@injectable()
export class SharingStore {
  constructor(private readonly db: Database) {}

  /** Returns the ids of the runs under way that went with the record. */
  set(table: OwnedTable, id: string, isShared: boolean): Promise<string[]> {
    const shared = +isShared;
    return this.db.transaction().execute(async (tx) => {
      const row = await tx
        .updateTable(table)
        .set({ shared })
        .where('id', '=', id)
        .returning('owner')
        .executeTakeFirst();
      if (!row || (table !== 'studies' && table !== 'flows')) return [];
      const runs = await tx
        .updateTable('runs')
        .set({ shared })
        .where('owner', '=', row.owner)
        .where((eb) =>
          table === 'studies'
            ? eb('study_id', '=', id)
            : eb('idempotency_key', 'like', stepKey(id, '%')),
        )
        .returning(['id', 'status'])
        .execute();
      return runs.filter(({ status }) => status === 'RUNNING').map((run) => run.id);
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
