import { sql, type Kysely } from 'kysely';

/** The columns that become blobs: each with its table, its owner's column, and the blob's name. */
const MOVED = [
  ['bytes', 'circuit_files', 'circuit_id', "'file/' || position"],
  ['data_cbor', 'solutions', 'run_id', "'data/' || member"],
  ['detail_cbor', 'solutions', 'run_id', "'detail/' || member"],
  ['data_cbor', 'run_inheritance', 'run_id', "'inheritance'"],
];

export async function up(db: Kysely<unknown>): Promise<void> {
  const { schema } = db;
  await schema
    .createTable('blobs')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('circuit_id', 'text', (column) =>
      column.references('circuits.id').onDelete('cascade'),
    )
    .addColumn('run_id', 'text', (column) => column.references('runs.id').onDelete('cascade'))
    .addColumn('name', 'text', (column) => column.notNull())
    .addColumn('size', 'double precision', (column) => column.notNull())
    .addColumn('created_at', 'double precision', (column) => column.notNull())
    .execute();
  await schema
    .createIndex('blobs_by_circuit')
    .on('blobs')
    .columns(['circuit_id', 'name'])
    .execute();
  await schema.createIndex('blobs_by_run').on('blobs').columns(['run_id', 'name']).execute();

  await schema
    .createTable('blob_pieces')
    .addColumn('blob_id', 'text', (column) =>
      column.notNull().references('blobs.id').onDelete('cascade'),
    )
    .addColumn('start', 'double precision', (column) => column.notNull())
    .addColumn('bytes', 'bytea', (column) => column.notNull())
    .addPrimaryKeyConstraint('blob_pieces_key', ['blob_id', 'start'])
    .execute();

  for (const [column, table, owner, name] of MOVED) {
    const id = `${owner} || '/' || ${name}`;
    const statements = [
      `insert into blobs (id, ${owner}, name, size, created_at)
       select ${id}, ${owner}, ${name}, length(${column}), 0 from ${table}`,
      `insert into blob_pieces (blob_id, start, bytes) select ${id}, 0, ${column} from ${table}`,
      `alter table ${table} drop column ${column}`,
    ];
    for (const statement of statements) await sql.raw(statement).execute(db);
  }
  await schema.dropTable('run_inheritance').execute();
}
