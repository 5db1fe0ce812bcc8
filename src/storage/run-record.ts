import type { Selectable } from 'kysely';
import type { Failure } from '../domain/errors.js';
import type { ProgressReport, StoppedBy } from '../engine/outcome.js';
import type { RunSpec } from '../engine/spec.js';
import type { RunStatus, Tables } from './tables.js';

/** How a run ended, apart from its solutions. */
export interface Ending {
  readonly stoppedBy?: StoppedBy;
  readonly seconds?: number;
  readonly hypervolume?: number;
  readonly error?: Failure;
}

export interface RunRecord extends Ending {
  readonly id: string;
  readonly circuitId: string;
  readonly spec: RunSpec;
  readonly startFromRunId?: string;
  readonly studyId?: string;
  readonly requestHash: string;
  readonly status: RunStatus;
  /** Of the latest progress event. */
  readonly sequence: number;
  readonly attempts: number;
  readonly cancelRequested: boolean;
  readonly createdAt: Date;
  readonly startedAt?: Date;
  readonly finishedAt?: Date;
}

export interface ProgressEvent extends ProgressReport {
  readonly runId: string;
  /** Counts a run's events from 1, with no gaps, across restarts too. */
  readonly sequence: number;
  readonly status: RunStatus;
}

export const UNFINISHED: readonly RunStatus[] = ['QUEUED', 'RUNNING'];

export const hasEnded = ({ status }: { status: RunStatus }): boolean =>
  !UNFINISHED.includes(status);

const dateOf = (time: number | null): Date | undefined =>
  time === null ? undefined : new Date(time);

export function runRecordOf(row: Selectable<Tables['runs']>): RunRecord {
  return {
    ...(JSON.parse(row.ending_json ?? '{}') as Ending),
    id: row.id,
    circuitId: row.circuit_id,
    spec: JSON.parse(row.spec_json) as RunSpec,
    startFromRunId: row.start_run_id ?? undefined,
    studyId: row.study_id ?? undefined,
    requestHash: row.request_hash,
    status: row.status,
    sequence: row.sequence,
    attempts: row.attempts,
    cancelRequested: row.cancel_requested === 1,
    createdAt: new Date(row.created_at),
    startedAt: dateOf(row.started_at),
    finishedAt: dateOf(row.finished_at),
  };
}
