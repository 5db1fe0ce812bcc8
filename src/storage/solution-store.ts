import type { Transaction } from 'kysely';
import { injectable } from 'tsyringe';
import type { CheckedSolution, Report } from '../engine/outcome.js';
import { fromCbor, toCbor } from './codec.js';
import { Database } from './database.js';
import type { Tables } from './tables.js';

/** One solution of a run. Member 0 is its `solution`; a front has more. */
export interface SolutionKey {
  readonly runId: string;
  readonly member: number;
}

/** Solutions are written only in the transaction that ends their run. */
export async function insertSolutions(
  tx: Transaction<Tables>,
  runId: string,
  solutions: readonly CheckedSolution[],
): Promise<void> {
  for (const [member, { report, data, detail }] of solutions.entries()) {
    await tx
      .insertInto('solutions')
      .values({
        run_id: runId,
        member,
        report_json: JSON.stringify(report),
        data_cbor: toCbor(data),
        detail_cbor: toCbor(detail),
      })
      .execute();
  }
}

@injectable()
export class SolutionStore {
  constructor(private readonly db: Database) {}

  async reports(runIds: readonly string[]): Promise<(SolutionKey & { report: Report })[]> {
    const rows = await this.db
      .selectFrom('solutions')
      .select(['run_id', 'member', 'report_json'])
      .where('run_id', 'in', runIds)
      .orderBy('member')
      .execute();
    return rows.map((row) => ({
      runId: row.run_id,
      member: row.member,
      report: JSON.parse(row.report_json) as Report,
    }));
  }

  /** One of a solution's two large parts, with its stored size in bytes. */
  async load(
    { runId, member }: SolutionKey,
    part: 'data' | 'detail',
  ): Promise<{ value: unknown; size: number } | undefined> {
    const row = await this.db
      .selectFrom('solutions')
      .select(`${part}_cbor as bytes`)
      .where('run_id', '=', runId)
      .where('member', '=', member)
      .executeTakeFirst();
    return row && { value: fromCbor(row.bytes), size: row.bytes.length };
  }
}
