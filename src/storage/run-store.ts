import type { Transaction } from 'kysely';
import { injectable } from 'tsyringe';
import type { Inheritance } from '../engine/load-circuit.js';
import type { CheckedSolution, ProgressReport } from '../engine/outcome.js';
import type { SteeringCommand } from '../engine/steering.js';
import { fromCbor, toCbor } from './codec.js';
import { Database } from './database.js';
import { pageOf, type Page, type PageRequest } from './page.js';
import {
  runRecordOf,
  UNFINISHED,
  type Ending,
  type ProgressEvent,
  type RunRecord,
} from './run-record.js';
import { insertSolutions } from './solution-store.js';
import { insertSteering } from './steering-store.js';
import type { RunStatus, Tables } from './tables.js';

export interface NewRun extends Pick<
  RunRecord,
  'id' | 'circuitId' | 'spec' | 'startFromRunId' | 'requestHash'
> {
  readonly idempotencyKey?: string;
  readonly inheritance: Inheritance;
  readonly steering?: readonly SteeringCommand[];
}

export interface RunFilter {
  readonly circuitId?: string;
  readonly problem?: string;
  readonly algorithm?: string;
  readonly status?: readonly RunStatus[];
}

/** A step in a run's life. It happens whole or not at all, and only from the status `from`. */
export interface Step {
  readonly from: RunStatus;
  readonly to: RunStatus;
  readonly report: ProgressReport;
  readonly attempts?: number;
  readonly ending?: Ending;
  readonly solutions?: readonly CheckedSolution[];
}

@injectable()
export class RunStore {
  constructor(private readonly db: Database) {}

  /** Stores a run as queued. Does nothing, and says so, if its idempotency key is taken. */
  insert(run: NewRun, report: ProgressReport): Promise<boolean> {
    const { id, spec, inheritance } = run;
    return this.db.transaction().execute(async (tx) => {
      const inserted = await tx
        .insertInto('runs')
        .values({
          id,
          circuit_id: run.circuitId,
          problem: spec.problem,
          algorithm: spec.algorithm,
          spec_json: JSON.stringify(spec),
          start_run_id: run.startFromRunId,
          idempotency_key: run.idempotencyKey,
          request_hash: run.requestHash,
          status: 'QUEUED',
          sequence: 1,
          attempts: 0,
          cancel_requested: 0,
          created_at: Date.now(),
        })
        .onConflict((conflict) => conflict.column('idempotency_key').doNothing())
        .returning('id')
        .executeTakeFirst();
      if (!inserted) return false;
      if (inheritance.start !== undefined || inheritance.upstream) {
        await tx
          .insertInto('run_inheritance')
          .values({ run_id: id, data_cbor: toCbor(inheritance) })
          .execute();
      }
      await insertSteering(tx, id, run.steering ?? []);
      await insertEvent(tx, { ...report, runId: id, sequence: 1, status: 'QUEUED' });
      return true;
    });
  }

  /** Returns the event that records the step, or nothing if the run was not in the status for it. */
  advance(id: string, step: Step): Promise<ProgressEvent | undefined> {
    const { from, to, report, attempts, ending, solutions = [] } = step;
    return this.db.transaction().execute(async (tx) => {
      const row = await tx
        .updateTable('runs')
        .set((eb) => ({
          status: to,
          sequence: eb('sequence', '+', 1),
          attempts,
          started_at: from === 'QUEUED' && to === 'RUNNING' ? Date.now() : undefined,
          finished_at: ending && Date.now(),
          ending_json: ending && JSON.stringify(ending),
        }))
        .where('id', '=', id)
        .where('status', '=', from)
        .returning('sequence')
        .executeTakeFirst();
      if (!row) return undefined;
      await insertSolutions(tx, id, solutions);
      return insertEvent(tx, { ...report, runId: id, sequence: row.sequence, status: to });
    });
  }

  async requestCancel(id: string): Promise<void> {
    await this.db.updateTable('runs').set({ cancel_requested: 1 }).where('id', '=', id).execute();
  }

  async delete(id: string): Promise<void> {
    await this.db.deleteFrom('runs').where('id', '=', id).execute();
  }

  async find(column: 'id' | 'idempotency_key', value: string): Promise<RunRecord | undefined> {
    const row = await this.db
      .selectFrom('runs')
      .selectAll()
      .where(column, '=', value)
      .executeTakeFirst();
    return row && runRecordOf(row);
  }

  /** The oldest first. */
  async unfinished(): Promise<RunRecord[]> {
    const runs = this.db.selectFrom('runs').selectAll().where('status', 'in', UNFINISHED);
    return (await runs.orderBy('id').execute()).map(runRecordOf);
  }

  async page(filter: RunFilter, request: PageRequest): Promise<Page<RunRecord>> {
    const { circuitId, problem, algorithm, status } = filter;
    let all = this.db
      .selectFrom('runs')
      .where((eb) => eb.and({ circuit_id: circuitId, problem, algorithm }));
    if (status) all = all.where((eb) => eb.or(status.map((one) => eb('status', '=', one))));
    const rest = request.after === undefined ? all : all.where('id', '<', request.after);
    const rows = await rest
      .selectAll()
      .orderBy('id', 'desc')
      .limit(request.first + 1)
      .execute();
    const { count } = await all
      .select(({ fn }) => fn.countAll().as('count'))
      .executeTakeFirstOrThrow();
    return pageOf(rows.map(runRecordOf), request, Number(count));
  }

  async inheritance(id: string): Promise<Inheritance> {
    const rows = this.db.selectFrom('run_inheritance').select('data_cbor');
    const row = await rows.where('run_id', '=', id).executeTakeFirst();
    return row ? (fromCbor(row.data_cbor) as Inheritance) : {};
  }

  /** The events with a sequence above `after`, or exactly those that are listed, in order. */
  async events(
    runId: string,
    which: { after: number } | { sequences: number[] },
  ): Promise<ProgressEvent[]> {
    const rows = await this.db
      .selectFrom('run_progress')
      .selectAll()
      .where('run_id', '=', runId)
      .where((eb) =>
        'after' in which ? eb('sequence', '>', which.after) : eb('sequence', 'in', which.sequences),
      )
      .orderBy('sequence')
      .execute();
    return rows.map(({ sequence, status, report_json }) => ({
      ...(JSON.parse(report_json) as ProgressReport),
      runId,
      sequence,
      status,
    }));
  }
}

async function insertEvent(tx: Transaction<Tables>, event: ProgressEvent): Promise<ProgressEvent> {
  const { runId, sequence, status, ...report } = event;
  await tx
    .insertInto('run_progress')
    .values({ run_id: runId, sequence, status, report_json: JSON.stringify(report) })
    .execute();
  return event;
}
