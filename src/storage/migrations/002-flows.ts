import type { Kysely } from 'kysely';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('flows')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('circuit_id', 'text', (column) =>
      column.notNull().references('circuits.id').onDelete('cascade'),
    )
    .addColumn('name', 'text')
    .addColumn('steps_json', 'text', (column) => column.notNull())
    .addColumn('status', 'text', (column) => column.notNull())
    .addColumn('error_json', 'text')
    .addColumn('created_at', 'double precision', (column) => column.notNull())
    .addColumn('finished_at', 'double precision')
    .execute();
}
