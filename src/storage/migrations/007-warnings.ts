import type { Kysely } from 'kysely';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  for (const table of ['circuits', 'runs']) {
    await schema
      .alterTable(table)
      .addColumn('warnings_json', 'text', (column) => column.notNull().defaultTo('[]'))
      .execute();
  }
}
