import { Migrator, type Kysely, type Migration } from 'kysely';
import { messageOf, NetkilnError } from '../../domain/errors.js';
import { StoreFault } from '../faults.js';
import type { Tables } from '../tables.js';
import { up as initial } from './001-initial.js';
import { up as flows } from './002-flows.js';
import { up as studies } from './003-studies.js';
import { up as access } from './004-access.js';
import { up as cluster } from './005-cluster.js';
import { up as blobs } from './006-blobs.js';
import { up as warnings } from './007-warnings.js';

/** A released migration never changes: a new format is a new entry. */
const MIGRATIONS: Record<string, Migration> = {
  '001-initial': { up: initial },
  '002-flows': { up: flows },
  '003-studies': { up: studies },
  '004-access': { up: access },
  '005-cluster': { up: cluster },
  '006-blobs': { up: blobs },
  '007-warnings': { up: warnings },
};

export async function migrate(db: Kysely<Tables>): Promise<void> {
  const provider = { getMigrations: () => Promise.resolve(MIGRATIONS) };
  const { error } = await new Migrator({ db, provider }).migrateToLatest();
  if (error === undefined) return;
  if (error instanceof StoreFault) throw error;
  const unknown = /previously executed migration (\S+) is missing/.exec(messageOf(error));
  throw new NetkilnError(
    'CONFLICT',
    unknown
      ? `the store was written by a newer netkiln (it has migration ${unknown[1]})`
      : `the store could not be migrated: ${messageOf(error)}`,
  );
}
