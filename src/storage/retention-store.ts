import { setImmediate as nextTurn } from 'node:timers/promises';
import { sql } from 'kysely';
import { injectable } from 'tsyringe';
import { strayBlobs } from './blobs.js';
import { Database } from './database.js';
import { FLOW_OF_RUN } from './flow-store.js';

/** Runs to a statement. Other requests get their turn in between. */
const BATCH = 20;

/** Lets go of what old runs have stored. Any number of processes may do so at once. */
@injectable()
export class RetentionStore {
  constructor(private readonly db: Database) {}

  /**
   * Deletes the runs, flows and studies that ended before a time, of one owner or of all. A study
   * or flow goes whole or not at all, so that a study's results stay fair and a flow's next step
   * finds its start. Returns the number of runs.
   */
  async prune(endedBefore: Date, owner?: string): Promise<number> {
    const { db } = this;
    const time = endedBefore.getTime();
    const studies = await db
      .selectFrom('studies')
      .select('id')
      .where((eb) => eb.and({ owner }))
      .where('created_at', '<', time)
      .where((study) =>
        study.not(
          study.exists(
            study
              .selectFrom('runs')
              .select('runs.id')
              .whereRef('study_id', '=', 'studies.id')
              .where((eb) => eb.or([eb('finished_at', 'is', null), eb('finished_at', '>=', time)])),
          ),
        ),
      )
      .execute();

    let count = 0;
    for (const study of [null, ...studies.map(({ id }) => id)]) {
      const batch = db
        .selectFrom('runs')
        .select('id')
        .where((eb) => eb.and({ owner, study_id: study }))
        .where('finished_at', '<', time)
        .where((run) =>
          run.not(
            run.exists(
              run
                .selectFrom('flows')
                .select('flows.id')
                .where('flows.id', '=', FLOW_OF_RUN)
                .whereRef('flows.owner', '=', 'runs.owner')
                .where((eb) =>
                  eb.or([eb('flows.finished_at', 'is', null), eb('flows.finished_at', '>=', time)]),
                ),
            ),
          ),
        )
        .limit(BATCH);
      for (let deleted = BATCH; deleted === BATCH; count += deleted) {
        await nextTurn();
        deleted = Number(
          (await db.deleteFrom('runs').where('id', 'in', batch).executeTakeFirst()).numDeletedRows,
        );
      }
      if (study !== null) await db.deleteFrom('studies').where('id', '=', study).execute();
    }
    await db
      .deleteFrom('flows')
      .where((eb) => eb.and({ owner }))
      .where('finished_at', '<', time)
      .execute();
    return count;
  }

  /** Deletes the blobs that a process began before a time, and died before it gave them an owner. */
  async dropStrayBlobs(begunBefore: Date): Promise<void> {
    await strayBlobs(this.db).where('created_at', '<', begunBefore.getTime()).execute();
  }

  /** Of the runs that ended between two times, keeps about `most` events: evenly spaced, and all notices. */
  async thin(from: Date, to: Date, most: number): Promise<void> {
    const runs = await this.db
      .selectFrom('runs')
      .select(['id', 'sequence'])
      .where('finished_at', '>=', from.getTime())
      .where('finished_at', '<', to.getTime())
      .where('sequence', '>', most)
      .execute();
    for (const { id, sequence: last } of runs) {
      await nextTurn();
      await this.db
        .deleteFrom('run_progress')
        .where('run_id', '=', id)
        .where('sequence', '<', last)
        .where(sql`(sequence - 1) % ${Math.ceil(last / most)}`, '!=', 0)
        .where('report_json', 'not like', '%"notice":%')
        .execute();
    }
  }
}
