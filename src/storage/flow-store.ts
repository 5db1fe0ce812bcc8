import type { Selectable } from 'kysely';
import { injectable } from 'tsyringe';
import type { Failure } from '../domain/errors.js';
import type { RunRequest } from '../engine/plan.js';
import { Database } from './database.js';
import { newestFirst, type Page, type PageRequest } from './page.js';
import type { RunStatus, Tables } from './tables.js';

export interface FlowRecord {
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

  async insert({ id, circuitId, name, steps, status, createdAt }: FlowRecord): Promise<void> {
    const row = {
      id,
      circuit_id: circuitId,
      name,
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

  async page(request: PageRequest): Promise<Page<FlowRecord>> {
    const page = await newestFirst(this.db.selectFrom('flows'), request);
    return { ...page, nodes: page.nodes.map(recordOf) };
  }
}
