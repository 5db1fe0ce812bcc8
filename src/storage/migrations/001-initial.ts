import type { ColumnDefinitionBuilder, Kysely } from 'kysely';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
const partOf = (owner: string) => (column: ColumnDefinitionBuilder) =>
  column.notNull().references(`${owner}.id`).onDelete('cascade');

/** Only types that SQLite and PostgreSQL both read alike. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('circuits')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('name', 'text', required)
    .addColumn('summary_json', 'text', required)
    .addColumn('created_at', 'double precision', required)
    .execute();

  await schema
    .createTable('circuit_files')
    .addColumn('circuit_id', 'text', partOf('circuits'))
    .addColumn('position', 'integer', required)
    .addColumn('name', 'text', required)
    .addColumn('packed', 'integer', required)
    .addColumn('bytes', 'bytea', required)
    .addPrimaryKeyConstraint('circuit_files_key', ['circuit_id', 'position'])
    .execute();

  await schema
    .createTable('cost_models')
    .addColumn('problem', 'text', required)
    .addColumn('id', 'text', required)
    .addColumn('version', 'integer', required)
    .addColumn('summary', 'text', required)
    .addColumn('per_net', 'text')
    .addColumn('total', 'text')
    .addColumn('created_at', 'double precision', required)
    .addPrimaryKeyConstraint('cost_models_key', ['problem', 'id', 'version'])
    .execute();

  await schema
    .createTable('runs')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('circuit_id', 'text', (column) => column.notNull().references('circuits.id'))
    .addColumn('problem', 'text', required)
    .addColumn('algorithm', 'text', required)
    .addColumn('spec_json', 'text', required)
    .addColumn('start_run_id', 'text')
    .addColumn('idempotency_key', 'text')
    .addColumn('request_hash', 'text', required)
    .addColumn('status', 'text', required)
    .addColumn('sequence', 'integer', required)
    .addColumn('attempts', 'integer', required)
    .addColumn('cancel_requested', 'integer', required)
    .addColumn('ending_json', 'text')
    .addColumn('created_at', 'double precision', required)
    .addColumn('started_at', 'double precision')
    .addColumn('finished_at', 'double precision')
    .execute();
  await schema.createIndex('runs_by_key').on('runs').column('idempotency_key').unique().execute();
  await schema.createIndex('runs_by_circuit').on('runs').columns(['circuit_id', 'id']).execute();
  await schema.createIndex('runs_by_status').on('runs').columns(['status', 'id']).execute();

  await schema
    .createTable('run_inheritance')
    .addColumn('run_id', 'text', (column) => partOf('runs')(column).primaryKey())
    .addColumn('data_cbor', 'bytea', required)
    .execute();

  await schema
    .createTable('run_steering')
    .addColumn('run_id', 'text', partOf('runs'))
    .addColumn('position', 'integer', required)
    .addColumn('command_json', 'text', required)
    .addColumn('generation', 'integer')
    .addPrimaryKeyConstraint('run_steering_key', ['run_id', 'position'])
    .execute();

  await schema
    .createTable('run_progress')
    .addColumn('run_id', 'text', partOf('runs'))
    .addColumn('sequence', 'integer', required)
    .addColumn('status', 'text', required)
    .addColumn('report_json', 'text', required)
    .addPrimaryKeyConstraint('run_progress_key', ['run_id', 'sequence'])
    .execute();

  await schema
    .createTable('solutions')
    .addColumn('run_id', 'text', partOf('runs'))
    .addColumn('member', 'integer', required)
    .addColumn('report_json', 'text', required)
    .addColumn('data_cbor', 'bytea', required)
    .addColumn('detail_cbor', 'bytea', required)
    .addPrimaryKeyConstraint('solutions_key', ['run_id', 'member'])
    .execute();
}
