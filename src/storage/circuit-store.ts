import type { Selectable } from 'kysely';
import { injectable } from 'tsyringe';
import type { CircuitSummary } from '../engine/tasks/summary.js';
import type { PackedFile } from '../engine/tasks/tasks.js';
import { readBlob, writeWithBlobs } from './blobs.js';
import { Database } from './database.js';
import { ownedOf, type Audience, type Owned } from './ownership.js';
import { newestFirst, type Page, type PageRequest } from './page.js';
import type { Tables } from './tables.js';

export interface CircuitRecord extends CircuitSummary, Owned {
  readonly id: string;
  readonly name: string;
  readonly warnings: readonly string[];
  readonly createdAt: Date;
}

function recordOf({
  id,
  name,
  summary_json,
  warnings_json,
  created_at,
  ...row
}: Selectable<Tables['circuits']>): CircuitRecord {
  return {
    ...(JSON.parse(summary_json) as CircuitSummary),
    ...ownedOf(row),
    id,
    name,
    warnings: JSON.parse(warnings_json) as string[],
    createdAt: new Date(created_at),
  };
}

const blobName = (position: number): string => `file/${position}`;

/** Circuits are kept as the files that users gave, so no later version can lose part of one. */
@injectable()
export class CircuitStore {
  constructor(private readonly db: Database) {}

  async insert(
    { id, name, createdAt, owner, shared, warnings, ...summary }: CircuitRecord,
    files: readonly PackedFile[],
  ): Promise<void> {
    const blobs = Object.fromEntries(
      files.map(({ bytes }, position) => [blobName(position), bytes]),
    );
    await writeWithBlobs(this.db, { circuit_id: id }, blobs, async (tx) => {
      await tx
        .insertInto('circuits')
        .values({
          id,
          name,
          owner,
          shared: +shared,
          summary_json: JSON.stringify(summary),
          warnings_json: JSON.stringify(warnings),
          created_at: createdAt.getTime(),
        })
        .execute();
      return tx
        .insertInto('circuit_files')
        .values(
          files.map((file, position) => ({
            name: file.name,
            circuit_id: id,
            position,
            packed: +file.packed,
          })),
        )
        .execute();
    });
  }

  async byIds(ids: readonly string[]): Promise<CircuitRecord[]> {
    const rows = await this.db.selectFrom('circuits').selectAll().where('id', 'in', ids).execute();
    return rows.map(recordOf);
  }

  async page(audience: Audience, request: PageRequest): Promise<Page<CircuitRecord>> {
    const page = await newestFirst(this.db.selectFrom('circuits'), audience, request);
    return { ...page, nodes: page.nodes.map(recordOf) };
  }

  async fileNames(id: string): Promise<string[]> {
    const rows = await this.db
      .selectFrom('circuit_files')
      .select('name')
      .where('circuit_id', '=', id)
      .orderBy('position')
      .execute();
    return rows.map(({ name }) => name);
  }

  /** All of them, or only the one at `position`. None if the circuit is gone. */
  async files(id: string, position?: number): Promise<PackedFile[]> {
    const rows = await this.db
      .selectFrom('circuit_files')
      .select(['name', 'packed', 'position'])
      .where((eb) => eb.and({ circuit_id: id, position }))
      .orderBy('position')
      .execute();
    const files: PackedFile[] = [];
    for (const row of rows) {
      const bytes = await readBlob(this.db, { circuit_id: id }, blobName(row.position));
      if (!bytes) return [];
      files.push({ name: row.name, packed: row.packed === 1, bytes });
    }
    return files;
  }

  /** Deletes a circuit unless it has runs. */
  async delete(id: string): Promise<boolean> {
    const { numDeletedRows } = await this.db
      .deleteFrom('circuits')
      .where('id', '=', id)
      .where((eb) =>
        eb.not(eb.exists(eb.selectFrom('runs').select('runs.id').where('circuit_id', '=', id))),
      )
      .executeTakeFirstOrThrow();
    return numDeletedRows > 0;
  }
}
