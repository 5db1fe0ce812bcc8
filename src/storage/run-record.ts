import type { Selectable } from 'kysely';
import type { Failure } from '../domain/errors.js';
import { FIRST_EDITION } from '../domain/reading.js';
import type { Needs } from '../engine/needs.js';
import type { ProgressReport, StoppedBy } from '../engine/outcome.js';
import type { Posed, RunSpec } from '../engine/spec.js';
import { ownedOf, type Owned } from './ownership.js';
import type { RunStatus, Tables } from './tables.js';

/** How a run ended, apart from its solutions. */
export interface Ending {
  readonly stoppedBy?: StoppedBy;
  readonly seconds?: number;
  readonly hypervolume?: number;
  readonly error?: Failure;
}

/** A study's runs yield to single runs. */
export type Lane = 'single' | 'study';

/** What decides who takes a run, and when. */
export interface Demand {
  readonly lane: Lane;
  readonly needs: Needs;
}

/** All that a queue is told of a run. */
export interface Ticket extends Demand {
  readonly runId: string;
  /** It has been interrupted, and goes before those that have not begun. */
  readonly resumes: boolean;
}

/** Where a run stands. */
export interface Standing extends Demand {
  readonly id: string;
  readonly status: RunStatus;
  /** While it runs, the number of the one attempt that may write. */
  readonly attempts: number;
  readonly cancelRequested: boolean;
  readonly startedAt?: Date;
}

export interface RunRecord extends Standing, Ending, Owned {
  readonly circuitId: string;
  readonly spec: RunSpec;
  readonly warnings: readonly string[];
  readonly startFromRunId?: string;
  readonly studyId?: string;
  readonly requestHash: string;
  /** Of the latest progress event. */
  readonly sequence: number;
  readonly resumedFromSeconds?: number;
  readonly createdAt: Date;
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

type Row = Selectable<Tables['runs']>;

export const demandOf = (row: Pick<Row, 'study_id' | 'needs_json'>): Demand => ({
  lane: row.study_id === null ? 'single' : 'study',
  needs: JSON.parse(row.needs_json) as Needs,
});

export const STANDING_COLUMNS = [
  'id',
  'status',
  'attempts',
  'cancel_requested',
  'started_at',
  'study_id',
  'needs_json',
] as const;

export function standingOf(row: Pick<Row, (typeof STANDING_COLUMNS)[number]>): Standing {
  return {
    ...demandOf(row),
    id: row.id,
    status: row.status,
    attempts: row.attempts,
    cancelRequested: row.cancel_requested === 1,
    startedAt: dateOf(row.started_at),
  };
}

export function ticketOf(run: Demand & Pick<Standing, 'id' | 'startedAt'>): Ticket {
  const { id: runId, lane, needs, startedAt } = run;
  return { runId, lane, needs, resumes: startedAt !== undefined };
}

/** What was stored before there were editions has the first. */
export const withEdition = <Stored extends Posed>(stored: Stored): Stored => ({
  edition: FIRST_EDITION,
  ...stored,
});

export function runRecordOf(row: Row): RunRecord {
  return {
    ...(JSON.parse(row.ending_json ?? '{}') as Ending),
    ...standingOf(row),
    ...ownedOf(row),
    circuitId: row.circuit_id,
    spec: withEdition(JSON.parse(row.spec_json) as RunSpec),
    warnings: JSON.parse(row.warnings_json) as string[],
    startFromRunId: row.start_run_id ?? undefined,
    studyId: row.study_id ?? undefined,
    requestHash: row.request_hash,
    sequence: row.sequence,
    resumedFromSeconds: row.resumed_from_seconds ?? undefined,
    createdAt: new Date(row.created_at),
    finishedAt: dateOf(row.finished_at),
  };
}
