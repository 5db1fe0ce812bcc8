import { sql, type Selectable } from 'kysely';
import { injectable } from 'tsyringe';
import type { Failure } from '../domain/errors.js';
import type { RunRequest } from '../engine/plan.js';
import { Database } from './database.js';
import { ownedOf, type Audience, type Owned } from './ownership.js';
import { newestFirst, type Page, type PageRequest } from './page.js';
import type { RunStatus, Tables } from './tables.js';

/** A step's run is found by this key, so starting it again after a crash gives the same run. */
export const stepKey = (flowId: string, step: number | '%'): string => `flow/${flowId}/${step}`;

/** In a query of runs, the flow's id within a `stepKey`. */
export const FLOW_OF_RUN = sql<string>`substr(runs.idempotency_key, 6, 36)`;

export interface FlowRecord extends Owned {
  readonly id: string;
  readonly circuitId: string;
  /** The built-in flow, if it is one. */
  readonly name?: string;
  readonly steps: readonly RunRequest[];
  /** Never `QUEUED`: it is its steps that wait. */
  readonly status: RunStatus;
  readonly error?: Failure;
  readonly createdAt: Date;
  readonly finishedAt?: Date;
}

function recordOf(row: Selectable<Tables['flows']>): FlowRecord {
  return {
    ...ownedOf(row),
    id: row.id,
    circuitId: row.circuit_id,
    name: row.name ?? undefined,
    steps: JSON.parse(row.steps_json) as RunRequest[],
    status: row.status,
    error: row.error_json === null ? undefined : (JSON.parse(row.error_json) as Failure),
    createdAt: new Date(row.created_at),
    finishedAt: row.finished_at === null ? undefined : new Date(row.finished_at),
  };
}

@injectable()
export class FlowStore {
  constructor(private readonly db: Database) {}

  async insert(flow: FlowRecord): Promise<void> {
    const { id, circuitId, name, steps, status, createdAt, owner, shared } = flow;
    const row = {
      id,
      circuit_id: circuitId,
      name,
      owner,
      shared: +shared,
      steps_json: JSON.stringify(steps),
      status,
      created_at: createdAt.getTime(),
    };
    await this.db.insertInto('flows').values(row).execute();
  }

  /** Does nothing to a flow that has ended. */
  async end(id: string, status: RunStatus, error?: Failure): Promise<void> {
    await this.db
      .updateTable('flows')
      .set({ status, error_json: error && JSON.stringify(error), finished_at: Date.now() })
      .where('id', '=', id)
      .where('status', '=', 'RUNNING')
      .execute();
  }

  async delete(id: string): Promise<void> {
    await this.db.deleteFrom('flows').where('id', '=', id).execute();
  }

  async find(id: string): Promise<FlowRecord | undefined> {
    const row = await this.db
      .selectFrom('flows')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    return row && recordOf(row);
  }

  async running(): Promise<FlowRecord[]> {
    return (
      await this.db
        .selectFrom('flows')
        .selectAll()
        .where('status', '=', 'RUNNING')
        .orderBy('id')
        .execute()
    ).map(recordOf);
  }

  async page(audience: Audience, request: PageRequest): Promise<Page<FlowRecord>> {
    const page = await newestFirst(this.db.selectFrom('flows'), audience, request);
    return { ...page, nodes: page.nodes.map(recordOf) };
  }
}
