import type { Transaction } from 'kysely';
import { injectable } from 'tsyringe';
import type { CheckedSolution, Report } from '../engine/outcome.js';
import { readBlob } from './blobs.js';
import { fromCbor, toCborInTurns } from './codec.js';
import { Database } from './database.js';
import type { Tables } from './tables.js';

/** One solution of a run. Member 0 is its `solution`; a front has more. */
export interface SolutionKey {
  readonly runId: string;
  readonly member: number;
}

/** A solution's two large parts. Each is a blob of its run. */
export type SolutionPart = 'data' | 'detail';

/** A part, with its stored size in bytes. */
export interface Loaded {
  readonly value: unknown;
  readonly size: number;
}

const blobName = (part: SolutionPart, member: number): string => `${part}/${member}`;

export async function blobsOf(
  solutions: readonly CheckedSolution[],
): Promise<Record<string, Uint8Array>> {
  const blobs: Record<string, Uint8Array> = {};
  for (const [member, solution] of solutions.entries()) {
    for (const part of ['data', 'detail'] as const) {
      blobs[blobName(part, member)] = await toCborInTurns(solution[part]);
    }
  }
  return blobs;
}

/** Solutions are written only in the transaction that ends their run. */
export async function insertReports(
  tx: Transaction<Tables>,
  runId: string,
  solutions: readonly CheckedSolution[],
): Promise<void> {
  const rows = solutions.map(({ report }, member) => ({
    run_id: runId,
    member,
    report_json: JSON.stringify(report),
  }));
  if (rows.length > 0) await tx.insertInto('solutions').values(rows).execute();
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

  async load({ runId, member }: SolutionKey, part: SolutionPart): Promise<Loaded | undefined> {
    const bytes = await readBlob(this.db, { run_id: runId }, blobName(part, member));
    return bytes && { value: fromCbor(bytes), size: bytes.length };
  }
}
