import type { Transaction } from 'kysely';
import type { Trace } from '../domain/study.js';
import type { Inheritance } from '../engine/load-circuit.js';
import type { CheckedSolution, ProgressReport } from '../engine/outcome.js';
import type { SteeringCommand } from '../engine/steering.js';
import type { Ending, ProgressEvent, RunRecord } from './run-record.js';
import type { RunStatus, Tables } from './tables.js';

/** Runs to a statement, well within what either database binds. */
export const RUNS_AT_ONCE = 200;

export interface NewRun extends Pick<
  RunRecord,
  'id' | 'owner' | 'circuitId' | 'spec' | 'needs' | 'startFromRunId' | 'requestHash'
> {
  readonly idempotencyKey?: string;
  readonly warnings?: readonly string[];
  readonly inheritance?: Inheritance;
  readonly study?: { readonly id: string; readonly cell: number };
  readonly steering?: readonly SteeringCommand[];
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
  /** They take the place of those so far. */
  readonly warnings?: readonly string[];
  readonly solutions?: readonly CheckedSolution[];
  /** Kept for a study's run, whose convergence must outlive its history. */
  readonly trace?: Trace;
}

/** A step that many runs can take alike. */
export type PlainStep = Omit<Step, 'solutions' | 'trace'>;

/** A step that a run has taken. */
export interface Advance {
  readonly event: ProgressEvent;
  readonly studyId?: string;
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
    warnings_json: JSON.stringify(run.warnings ?? []),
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

/** Moves those of the runs that are in the state for the step, and stores an event for each. */
export async function takeStep(
  tx: Transaction<Tables>,
  ids: readonly string[],
  { from, to, report, attempts, resumedFromSeconds, ending, warnings }: PlainStep,
): Promise<Advance[]> {
  const rows = await tx
    .updateTable('runs')
    .set((eb) => ({
      status: to,
      sequence: eb('sequence', '+', 1),
      attempts,
      resumed_from_seconds: resumedFromSeconds,
      started_at: from.status === 'QUEUED' && to === 'RUNNING' ? Date.now() : undefined,
      finished_at: ending && Date.now(),
      ending_json: ending && JSON.stringify(ending),
      warnings_json: warnings && JSON.stringify(warnings),
    }))
    .where('id', 'in', ids)
    .where((eb) => eb.and({ status: from.status, attempts: from.attempts }))
    .returning(['id', 'sequence', 'study_id'])
    .execute();
  if (rows.length === 0) return [];
  const moved = rows.map(({ id }) => id);
  if (ending) await tx.deleteFrom('run_checkpoints').where('run_id', 'in', moved).execute();
  const advances = rows.map(({ id, sequence, study_id }) => ({
    event: { ...report, runId: id, sequence, status: to },
    studyId: study_id ?? undefined,
  }));
  await insertEvents(
    tx,
    advances.map(({ event }) => event),
  );
  return advances;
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
