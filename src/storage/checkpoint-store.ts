import { injectable } from 'tsyringe';
import type { Checkpoint } from '../engine/execution/job.js';
import { fromCbor, toCbor } from './codec.js';
import { Database } from './database.js';

/** The latest best solution of each run under way. It goes when the run ends. */
@injectable()
export class CheckpointStore {
  constructor(private readonly db: Database) {}

  /** Does nothing unless `attempt` is the one under way. */
  async save(runId: string, attempt: number, { seconds, data }: Checkpoint): Promise<void> {
    const saved = { seconds, data_cbor: toCbor(data) };
    await this.db.transaction().execute(async (tx) => {
      // The write locks the run, so that it cannot end or change hands meanwhile.
      const run = await tx
        .updateTable('runs')
        .set({ attempts: attempt })
        .where((eb) => eb.and({ id: runId, status: 'RUNNING', attempts: attempt }))
        .returning('id')
        .executeTakeFirst();
      if (!run) return;
      await tx
        .insertInto('run_checkpoints')
        .values({ run_id: runId, ...saved })
        .onConflict((conflict) => conflict.column('run_id').doUpdateSet(saved))
        .execute();
    });
  }

  async find(runId: string): Promise<Checkpoint | undefined> {
    const rows = this.db.selectFrom('run_checkpoints').selectAll();
    const row = await rows.where('run_id', '=', runId).executeTakeFirst();
    return row && { seconds: row.seconds, data: fromCbor(row.data_cbor) };
  }
}
