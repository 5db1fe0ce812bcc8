import { sql } from 'kysely';
import { injectable } from 'tsyringe';
import { Database } from './database.js';
import {
  demandOf,
  STANDING_COLUMNS,
  standingOf,
  UNFINISHED,
  type Demand,
  type Standing,
} from './run-record.js';
import type { RunStatus } from './tables.js';

/** Questions about all the runs that have not ended. They are asked often, so no spec is read. */
@injectable()
export class BacklogStore {
  constructor(private readonly db: Database) {}

  /** The oldest first. */
  async standings(statuses: readonly RunStatus[]): Promise<Standing[]> {
    const rows = await this.db
      .selectFrom('runs')
      .select(STANDING_COLUMNS)
      .where('status', 'in', statuses)
      .orderBy('id')
      .execute();
    return rows.map(standingOf);
  }

  /** What the queued runs ask for: single runs first, and then by the oldest run that asks. */
  async demands(): Promise<Demand[]> {
    const inStudy = sql`study_id is not null`;
    const rows = await this.db
      .selectFrom('runs')
      .select(({ fn }) => ['needs_json', fn.min<string | null>('study_id').as('study_id')])
      .where('status', '=', 'QUEUED')
      .groupBy([inStudy, 'needs_json'])
      .orderBy(inStudy)
      .orderBy(({ fn }) => fn.min('id'))
      .execute();
    return rows.map(demandOf);
  }

  async countOf(owner: string): Promise<number> {
    const { count } = await this.db
      .selectFrom('runs')
      .select(({ fn }) => fn.countAll().as('count'))
      .where('status', 'in', UNFINISHED)
      .where('owner', '=', owner)
      .executeTakeFirstOrThrow();
    return Number(count);
  }

  async counts(): Promise<{ status: RunStatus; count: number }[]> {
    const rows = await this.db
      .selectFrom('runs')
      .select(({ fn }) => ['status', fn.countAll().as('count')])
      .where('status', 'in', UNFINISHED)
      .groupBy('status')
      .execute();
    return UNFINISHED.map((status) => ({
      status,
      count: Number(rows.find((row) => row.status === status)?.count ?? 0),
    }));
  }
}
