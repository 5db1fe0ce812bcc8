import type { Selectable } from 'kysely';
import { injectable } from 'tsyringe';
import type { StudyDesign } from '../domain/study.js';
import type { ProgressReport } from '../engine/outcome.js';
import type { StoredRun } from '../engine/study/stored-study.js';
import { Database } from './database.js';
import { ownedOf, type Audience, type Owned } from './ownership.js';
import { newestFirst, type Page, type PageRequest } from './page.js';
import { insertQueued, RUNS_AT_ONCE, type NewRun } from './run-changes.js';
import { STANDING_COLUMNS, standingOf, UNFINISHED, type Standing } from './run-record.js';
import type { RunStatus, Tables } from './tables.js';

/** Runs that differ only in their seed mostly have the same warnings, so this is seldom reached. */
const MAX_WARNING_LISTS = 200;

export interface NewStudy extends StudyDesign, Owned {
  readonly id: string;
  readonly name: string;
  readonly createdAt: Date;
}

/** A study is never driven: its runs are stored with it, and its state is read from theirs. */
export interface StudyRecord extends NewStudy {
  readonly status: RunStatus;
  readonly counts: Readonly<Record<RunStatus, number>>;
  readonly finishedAt?: Date;
}

function statusOf(counts: StudyRecord['counts'], cancelled: boolean): RunStatus {
  const begun = counts.RUNNING + counts.SUCCEEDED + counts.FAILED + counts.CANCELLED;
  if (counts.QUEUED + counts.RUNNING > 0) return begun > 0 ? 'RUNNING' : 'QUEUED';
  if (cancelled) return 'CANCELLED';
  return counts.SUCCEEDED > 0 ? 'SUCCEEDED' : counts.FAILED > 0 ? 'FAILED' : 'CANCELLED';
}

@injectable()
export class StudyStore {
  constructor(private readonly db: Database) {}

  /** Stores a study with all its runs, queued. */
  async insert(study: NewStudy, runs: readonly NewRun[], report: ProgressReport): Promise<void> {
    const { id, name, createdAt, owner, shared, ...design } = study;
    const row = { id, name, design_json: JSON.stringify(design), created_at: createdAt.getTime() };
    await this.db.transaction().execute(async (tx) => {
      await tx
        .insertInto('studies')
        .values({ ...row, owner, shared: +shared, cancelled: 0 })
        .execute();
      for (let start = 0; start < runs.length; start += RUNS_AT_ONCE) {
        await insertQueued(tx, runs.slice(start, start + RUNS_AT_ONCE), report);
      }
    });
  }

  /** Marks the study and its unfinished runs as one, and returns those. */
  requestCancel(id: string): Promise<Standing[]> {
    return this.db.transaction().execute(async (tx) => {
      const runs = await tx
        .updateTable('runs')
        .set({ cancel_requested: 1 })
        .where('study_id', '=', id)
        .where('status', 'in', UNFINISHED)
        .returning(STANDING_COLUMNS)
        .execute();
      if (runs.length > 0) {
        await tx.updateTable('studies').set({ cancelled: 1 }).where('id', '=', id).execute();
      }
      return runs.map(standingOf);
    });
  }

  /** Its runs go with it. */
  async delete(id: string): Promise<void> {
    await this.db.deleteFrom('studies').where('id', '=', id).execute();
  }

  async find(id: string): Promise<StudyRecord | undefined> {
    const rows = await this.db.selectFrom('studies').selectAll().where('id', '=', id).execute();
    return (await this.recordsOf(rows)).at(0);
  }

  async page(audience: Audience, request: PageRequest): Promise<Page<StudyRecord>> {
    const page = await newestFirst(this.db.selectFrom('studies'), audience, request);
    return { ...page, nodes: await this.recordsOf(page.nodes) };
  }

  /** The runs that came to their own end. Their JSON is left for a thread to parse. */
  endedRuns(id: string): Promise<StoredRun[]> {
    return this.db
      .selectFrom('runs')
      .leftJoin('run_traces', 'run_traces.run_id', 'runs.id')
      .leftJoin('solutions', (join) =>
        join.onRef('solutions.run_id', '=', 'runs.id').on('solutions.member', '=', 0),
      )
      .select(['runs.id', 'study_cell as cell', 'spec_json as spec', 'ending_json as ending'])
      .select(['report_json as report', 'trace_json as trace'])
      .where('study_id', '=', id)
      .where('status', 'in', ['SUCCEEDED', 'FAILED'])
      .$narrowType<{ cell: number; ending: string }>()
      .execute();
  }

  /** Of all its runs that have ended, each once. */
  async warnings(id: string): Promise<string[]> {
    const rows = await this.db
      .selectFrom('runs')
      .select('warnings_json')
      .distinct()
      .where('study_id', '=', id)
      .orderBy('warnings_json')
      .limit(MAX_WARNING_LISTS)
      .execute();
    return [...new Set(rows.flatMap((row) => JSON.parse(row.warnings_json) as string[]))];
  }

  private async recordsOf(rows: readonly Selectable<Tables['studies']>[]): Promise<StudyRecord[]> {
    if (rows.length === 0) return [];
    const groups = await this.db
      .selectFrom('runs')
      .select(['study_id', 'status'])
      .select(({ fn }) => [fn.countAll().as('count'), fn.max('finished_at').as('finished_at')])
      .where(
        'study_id',
        'in',
        rows.map(({ id }) => id),
      )
      .groupBy(['study_id', 'status'])
      .execute();
    return rows.map(({ id, name, design_json, cancelled, created_at, ...row }) => {
      const own = groups.filter((group) => group.study_id === id);
      const counts = { QUEUED: 0, RUNNING: 0, SUCCEEDED: 0, FAILED: 0, CANCELLED: 0 };
      for (const { status, count } of own) counts[status] = Number(count);
      const status = statusOf(counts, cancelled === 1);
      const last = Math.max(created_at, ...own.map((group) => group.finished_at ?? 0));
      return {
        ...(JSON.parse(design_json) as StudyDesign),
        ...ownedOf(row),
        ...{ id, name, status, counts },
        createdAt: new Date(created_at),
        finishedAt: UNFINISHED.includes(status) ? undefined : new Date(last),
      };
    });
  }
}
