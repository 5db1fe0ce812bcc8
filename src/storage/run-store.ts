import type { Transaction } from 'kysely';
import { injectable } from 'tsyringe';
import type { Trace } from '../domain/study.js';
import type { Inheritance } from '../engine/load-circuit.js';
import type { CheckedSolution, ProgressReport } from '../engine/outcome.js';
import type { SteeringCommand } from '../engine/steering.js';
import { fromCbor, toCbor } from './codec.js';
import { Database } from './database.js';
import type { Audience } from './ownership.js';
import { newestFirst, type Page, type PageRequest } from './page.js';
import { runRecordOf, type Ending, type ProgressEvent, type RunRecord } from './run-record.js';
import { insertSolutions } from './solution-store.js';
import { insertSteering } from './steering-store.js';
import type { RunStatus, Tables } from './tables.js';

export interface NewRun extends Pick<
  RunRecord,
  'id' | 'owner' | 'circuitId' | 'spec' | 'needs' | 'startFromRunId' | 'requestHash'
> {
  readonly idempotencyKey?: string;
  readonly inheritance?: Inheritance;
  readonly study?: { readonly id: string; readonly cell: number };
  readonly steering?: readonly SteeringCommand[];
}

export interface RunFilter {
  readonly circuitId?: string;
  readonly problem?: string;
  readonly algorithm?: string;
  readonly status?: readonly RunStatus[];
  readonly studyId?: string;
  readonly inStudy?: boolean;
  readonly owner?: string;
}

/** A step in a run's life. It happens whole or not at all, and only from the state `from`. */
export interface Step {
  /** With `attempts`, it is refused once the run has passed to another attempt. */
  readonly from: { readonly status: RunStatus; readonly attempts?: number };
  readonly to: RunStatus;
  readonly report: ProgressReport;
  readonly attempts?: number;
  readonly resumedFromSeconds?: number;
  readonly ending?: Ending;
  readonly solutions?: readonly CheckedSolution[];
  /** Kept for a study's run, whose convergence must outlive its history. */
  readonly trace?: Trace;
}

@injectable()
export class RunStore {
  constructor(private readonly db: Database) {}

  /** Stores a run as queued. Does nothing, and says so, if its idempotency key is taken. */
  insert(run: NewRun, report: ProgressReport): Promise<boolean> {
    const { id, inheritance = {} } = run;
    return this.db.transaction().execute(async (tx) => {
      if (!(await insertQueued(tx, [run], report))) return false;
      if (inheritance.start !== undefined || inheritance.upstream) {
        await tx
          .insertInto('run_inheritance')
          .values({ run_id: id, data_cbor: toCbor(inheritance) })
          .execute();
      }
      await insertSteering(tx, id, run.steering ?? []);
      return true;
    });
  }

  /** Returns the event that records the step, or nothing if the run was not in the state for it. */
  advance(id: string, step: Step): Promise<{ event: ProgressEvent; studyId?: string } | undefined> {
    const { from, to, report, attempts, ending, solutions = [], trace } = step;
    return this.db.transaction().execute(async (tx) => {
      const row = await tx
        .updateTable('runs')
        .set((eb) => ({
          status: to,
          sequence: eb('sequence', '+', 1),
          attempts,
          resumed_from_seconds: step.resumedFromSeconds,
          started_at: from.status === 'QUEUED' && to === 'RUNNING' ? Date.now() : undefined,
          finished_at: ending && Date.now(),
          ending_json: ending && JSON.stringify(ending),
        }))
        .where((eb) => eb.and({ id, status: from.status, attempts: from.attempts }))
        .returning(['sequence', 'study_id'])
        .executeTakeFirst();
      if (!row) return undefined;
      if (ending) await tx.deleteFrom('run_checkpoints').where('run_id', '=', id).execute();
      await insertSolutions(tx, id, solutions);
      if (trace && row.study_id !== null) {
        await tx
          .insertInto('run_traces')
          .values({ run_id: id, trace_json: JSON.stringify(trace) })
          .execute();
      }
      const event = { ...report, runId: id, sequence: row.sequence, status: to };
      await insertEvents(tx, [event]);
      return { event, studyId: row.study_id ?? undefined };
    });
  }

  async requestCancel(id: string): Promise<void> {
    await this.db.updateTable('runs').set({ cancel_requested: 1 }).where('id', '=', id).execute();
  }

  async delete(id: string): Promise<void> {
    await this.db.deleteFrom('runs').where('id', '=', id).execute();
  }

  async find(id: string): Promise<RunRecord | undefined> {
    const row = await this.db
      .selectFrom('runs')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    return row && runRecordOf(row);
  }

  async findByKey(owner: string, key: string): Promise<RunRecord | undefined> {
    const rows = this.db.selectFrom('runs').selectAll().where('owner', '=', owner);
    const row = await rows.where('idempotency_key', '=', key).executeTakeFirst();
    return row && runRecordOf(row);
  }

  /** Whether anyone but this user has a run on the circuit. */
  async othersUse(circuitId: string, user: string): Promise<boolean> {
    const rows = this.db.selectFrom('runs').select('id').where('circuit_id', '=', circuitId);
    return (await rows.where('owner', '!=', user).limit(1).execute()).length > 0;
  }

  async page(
    audience: Audience,
    filter: RunFilter,
    request: PageRequest,
  ): Promise<Page<RunRecord>> {
    const { circuitId, problem, algorithm, status, studyId, inStudy, owner } = filter;
    let all = this.db
      .selectFrom('runs')
      .where((eb) =>
        eb.and({ circuit_id: circuitId, problem, algorithm, study_id: studyId, owner }),
      );
    if (status) all = all.where((eb) => eb.or(status.map((one) => eb('status', '=', one))));
    if (inStudy !== undefined) all = all.where('study_id', inStudy ? 'is not' : 'is', null);
    const page = await newestFirst(all, audience, request);
    return { ...page, nodes: page.nodes.map(runRecordOf) };
  }

  async inheritance(id: string): Promise<Inheritance> {
    const rows = this.db.selectFrom('run_inheritance').select('data_cbor');
    const row = await rows.where('run_id', '=', id).executeTakeFirst();
    return row ? (fromCbor(row.data_cbor) as Inheritance) : {};
  }

  /** The sequences that a run's history has, in order. Thinning leaves gaps. */
  async sequences(runId: string): Promise<number[]> {
    const rows = this.db.selectFrom('run_progress').select('sequence').where('run_id', '=', runId);
    return (await rows.orderBy('sequence').execute()).map(({ sequence }) => sequence);
  }

  /** The first events after the sequence `after`, or exactly those that are listed, in order. */
  async events(
    runId: string,
    which: { after: number; most: number } | { sequences: number[] },
  ): Promise<ProgressEvent[]> {
    const rows = await this.db
      .selectFrom('run_progress')
      .selectAll()
      .where('run_id', '=', runId)
      .where((eb) =>
        'after' in which ? eb('sequence', '>', which.after) : eb('sequence', 'in', which.sequences),
      )
      .orderBy('sequence')
      .limit('after' in which ? which.most : which.sequences.length)
      .execute();
    return rows.map(({ sequence, status, report_json }) => ({
      ...(JSON.parse(report_json) as ProgressReport),
      runId,
      sequence,
      status,
    }));
  }
}

/** Stores runs with their first events. Says no if an idempotency key is taken. */
export async function insertQueued(
  tx: Transaction<Tables>,
  runs: readonly NewRun[],
  report: ProgressReport,
): Promise<boolean> {
  const rows = runs.map(({ id, circuitId, spec, study, ...run }) => ({
    id,
    owner: run.owner,
    shared: 0,
    circuit_id: circuitId,
    problem: spec.problem,
    algorithm: spec.algorithm,
    spec_json: JSON.stringify(spec),
    needs_json: JSON.stringify(run.needs),
    start_run_id: run.startFromRunId,
    idempotency_key: run.idempotencyKey,
    request_hash: run.requestHash,
    study_id: study?.id,
    study_cell: study?.cell,
    status: 'QUEUED' as const,
    sequence: 1,
    attempts: 0,
    cancel_requested: 0,
    created_at: Date.now(),
  }));
  const inserted = await tx
    .insertInto('runs')
    .values(rows)
    .onConflict((conflict) => conflict.columns(['owner', 'idempotency_key']).doNothing())
    .returning('id')
    .execute();
  if (inserted.length < runs.length) return false;
  await insertEvents(
    tx,
    runs.map(({ id }) => ({ ...report, runId: id, sequence: 1, status: 'QUEUED' })),
  );
  return true;
}

async function insertEvents(
  tx: Transaction<Tables>,
  events: readonly ProgressEvent[],
): Promise<void> {
  const rows = events.map(({ runId, sequence, status, ...report }) => ({
    run_id: runId,
    sequence,
    status,
    report_json: JSON.stringify(report),
  }));
  await tx.insertInto('run_progress').values(rows).execute();
}
