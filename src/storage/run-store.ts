import { injectable } from 'tsyringe';
import type { Inheritance } from '../engine/load-circuit.js';
import type { ProgressReport } from '../engine/outcome.js';
import { readBlob, writeWithBlobs } from './blobs.js';
import { fromCbor, toCborInTurns } from './codec.js';
import { Database } from './database.js';
import type { Audience } from './ownership.js';
import { newestFirst, type Page, type PageRequest } from './page.js';
import {
  insertQueued,
  takeStep,
  type Advance,
  type NewRun,
  type PlainStep,
  type Step,
} from './run-changes.js';
import { runRecordOf, withEdition, type ProgressEvent, type RunRecord } from './run-record.js';
import { blobsOf, insertReports } from './solution-store.js';
import { insertSteering } from './steering-store.js';
import type { RunStatus } from './tables.js';

/** The name of the blob with the solutions that a run takes over. */
const INHERITANCE = 'inheritance';

export interface RunFilter {
  readonly circuitId?: string;
  readonly problem?: string;
  readonly algorithm?: string;
  readonly status?: readonly RunStatus[];
  readonly studyId?: string;
  readonly inStudy?: boolean;
  readonly owner?: string;
}

@injectable()
export class RunStore {
  constructor(private readonly db: Database) {}

  /** Stores a run as queued. Does nothing, and says so, if its idempotency key is taken. */
  async insert(run: NewRun, report: ProgressReport): Promise<boolean> {
    const { id, inheritance = {}, steering = [] } = run;
    const inherits = inheritance.start !== undefined || inheritance.upstream !== undefined;
    const blobs = { ...(inherits && { [INHERITANCE]: await toCborInTurns(inheritance) }) };
    const stored = await writeWithBlobs(this.db, { run_id: id }, blobs, async (tx) => {
      if (!(await insertQueued(tx, [run], report))) return undefined;
      await insertSteering(tx, id, steering);
      return run;
    });
    return stored !== undefined;
  }

  /** Returns the record of the step, or nothing if the run was not in the state for it. */
  async advance(id: string, step: Step): Promise<Advance | undefined> {
    const { solutions = [], trace } = step;
    return writeWithBlobs(this.db, { run_id: id }, await blobsOf(solutions), async (tx) => {
      const advance = (await takeStep(tx, [id], step)).at(0);
      if (!advance) return undefined;
      await insertReports(tx, id, solutions);
      if (trace && advance.studyId !== undefined) {
        await tx
          .insertInto('run_traces')
          .values({ run_id: id, trace_json: JSON.stringify(trace) })
          .execute();
      }
      return advance;
    });
  }

  /** The same for up to `RUNS_AT_ONCE` runs, of which it leaves out those that are in another state. */
  advanceAll(ids: readonly string[], step: PlainStep): Promise<Advance[]> {
    return this.db.transaction().execute((tx) => takeStep(tx, ids, step));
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
    const bytes = await readBlob(this.db, { run_id: id }, INHERITANCE);
    if (!bytes) return {};
    const inheritance = fromCbor(bytes) as Inheritance;
    return { ...inheritance, upstream: inheritance.upstream?.map(withEdition) };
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
