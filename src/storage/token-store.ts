import 'reflect-metadata';
import { createHash, randomBytes } from 'node:crypto';
import type { Selectable } from 'kysely';
import { injectable } from 'tsyringe';
import { Database } from './database.js';
import type { Role, Tables } from './tables.js';

const SECRET_BYTES = 32;
const ID_BYTES = 6;

export interface TokenRecord {
  /** Names the token in lists and logs, and tells nothing of its secret. */
  readonly id: string;
  readonly user: string;
  readonly role: Role;
  readonly createdAt: Date;
}

/** A secret is 256 random bits, so a fast hash with no salt is as safe as a slow one. */
const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');

const recordOf = (row: Selectable<Tables['tokens']>): TokenRecord => ({
  id: row.id,
  user: row.user_name,
  role: row.role,
  createdAt: new Date(row.created_at),
});

/** The bearer tokens in force. Only their hashes are kept. */
@injectable()
export class TokenStore {
  constructor(private readonly db: Database) {}

  async create(user: string, role: Role): Promise<TokenRecord & { secret: string }> {
    const secret = `nk_${randomBytes(SECRET_BYTES).toString('base64url')}`;
    const row = {
      id: randomBytes(ID_BYTES).toString('hex'),
      hash: hashOf(secret),
      user_name: user,
      role,
      created_at: Date.now(),
    };
    await this.db.insertInto('tokens').values(row).execute();
    return { ...recordOf(row), secret };
  }

  async find(secret: string): Promise<TokenRecord | undefined> {
    const rows = this.db.selectFrom('tokens').selectAll();
    const row = await rows.where('hash', '=', hashOf(secret)).executeTakeFirst();
    return row && recordOf(row);
  }

  /** The oldest first. */
  async all(): Promise<TokenRecord[]> {
    const rows = await this.db.selectFrom('tokens').selectAll().orderBy('created_at').execute();
    return rows.map(recordOf);
  }

  async revoke(id: string): Promise<void> {
    await this.db.deleteFrom('tokens').where('id', '=', id).execute();
  }
}
