import type { ColumnDefinitionBuilder, Kysely } from 'kysely';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
/** What was stored before there were owners goes to the user of a server without tokens. */
const owner = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
  column.notNull().defaultTo('local');
const flag = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
  column.notNull().defaultTo(0);

const MODEL_COLUMNS = ['problem', 'id', 'version', 'summary', 'per_net', 'total', 'created_at'];

export async function up(db: Kysely<Record<string, Record<string, unknown>>>): Promise<void> {
  const { schema } = db;
  await schema
    .createTable('tokens')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('hash', 'text', (column) => column.notNull().unique())
    .addColumn('user_name', 'text', required)
    .addColumn('role', 'text', required)
    .addColumn('created_at', 'double precision', required)
    .execute();

  for (const table of ['circuits', 'runs', 'flows', 'studies']) {
    await schema.alterTable(table).addColumn('owner', 'text', owner).execute();
    await schema.alterTable(table).addColumn('shared', 'integer', flag).execute();
  }
  await schema.dropIndex('runs_by_key').execute();
  await schema
    .createIndex('runs_by_owner_and_key')
    .on('runs')
    .columns(['owner', 'idempotency_key'])
    .unique()
    .execute();

  // SQLite cannot change a primary key, so the table is made anew.
  await schema.alterTable('cost_models').renameTo('unowned_cost_models').execute();
  await schema
    .createTable('cost_models')
    .addColumn('owner', 'text', owner)
    .addColumn('problem', 'text', required)
    .addColumn('id', 'text', required)
    .addColumn('version', 'integer', required)
    .addColumn('summary', 'text', required)
    .addColumn('per_net', 'text')
    .addColumn('total', 'text')
    .addColumn('created_at', 'double precision', required)
    .addPrimaryKeyConstraint('owned_cost_models_key', ['owner', 'problem', 'id', 'version'])
    .execute();
  await db
    .insertInto('cost_models')
    .columns(MODEL_COLUMNS)
    .expression(db.selectFrom('unowned_cost_models').select(MODEL_COLUMNS))
    .execute();
  await schema.dropTable('unowned_cost_models').execute();

  await schema
    .createTable('shared_cost_models')
    .addColumn('problem', 'text', required)
    .addColumn('id', 'text', required)
    .addColumn('owner', 'text', required)
    .addPrimaryKeyConstraint('shared_cost_models_key', ['problem', 'id'])
    .execute();
}
