import type { Kysely } from 'kysely';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .alterTable('runs')
    .addColumn('needs_json', 'text', (column) =>
      column.notNull().defaultTo('{"plugins":[],"memoryBytes":0}'),
    )
    .execute();
  await schema.alterTable('runs').addColumn('resumed_from_seconds', 'double precision').execute();

  await schema
    .createTable('run_checkpoints')
    .addColumn('run_id', 'text', (column) =>
      column.primaryKey().references('runs.id').onDelete('cascade'),
    )
    .addColumn('seconds', 'double precision', (column) => column.notNull())
    .addColumn('data_cbor', 'bytea', (column) => column.notNull())
    .execute();
}
