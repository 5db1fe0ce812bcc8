import type { Kysely } from 'kysely';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('studies')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('name', 'text', (column) => column.notNull())
    .addColumn('design_json', 'text', (column) => column.notNull())
    .addColumn('cancelled', 'integer', (column) => column.notNull())
    .addColumn('created_at', 'double precision', (column) => column.notNull())
    .execute();

  await schema
    .alterTable('runs')
    .addColumn('study_id', 'text', (column) => column.references('studies.id').onDelete('cascade'))
    .execute();
  await schema.alterTable('runs').addColumn('study_cell', 'integer').execute();
  await schema.createIndex('runs_by_study').on('runs').columns(['study_id', 'status']).execute();

  await schema
    .createTable('run_traces')
    .addColumn('run_id', 'text', (column) =>
      column.primaryKey().references('runs.id').onDelete('cascade'),
    )
    .addColumn('trace_json', 'text', (column) => column.notNull())
    .execute();
}
