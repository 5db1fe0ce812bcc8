import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DeleteQueryBuilder, DeleteResult, Kysely, Transaction } from 'kysely';
import { v7 as uuid } from 'uuid';
import type { Tables } from './tables.js';

/**
 * A blob is a value whose size grows with the design, such as a file or a solution. It is stored in
 * pieces of this size, because either driver holds the event loop for as long as one row takes.
 */
export const PIECE_BYTES = 2 ** 20;

/** A blob belongs to a circuit or to a run, and is deleted with it. */
export type BlobOwner = { readonly circuit_id: string } | { readonly run_id: string };

/**
 * Does `write` in a transaction and, unless it returns nothing, gives the owner these blobs, by
 * name, in the same one. Large blobs are written ahead with no owner, so the transaction is short.
 */
export async function writeWithBlobs<Result>(
  db: Kysely<Tables>,
  owner: BlobOwner,
  named: Readonly<Record<string, Uint8Array>>,
  write: (tx: Transaction<Tables>) => Promise<Result | undefined>,
): Promise<Result | undefined> {
  const blobs = Object.entries(named).map(([name, bytes]) => ({ id: uuid(), name, bytes }));
  const ids = blobs.map(({ id }) => id);
  const insert = async (into: Kysely<Tables>, pause?: () => Promise<void>): Promise<void> => {
    for (const { id, name, bytes } of blobs) {
      const row = { id, name, size: bytes.length, created_at: Date.now() };
      await into.insertInto('blobs').values(row).execute();
      for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
        await pause?.();
        const piece = { blob_id: id, start, bytes: bytes.subarray(start, start + PIECE_BYTES) };
        await into.insertInto('blob_pieces').values(piece).execute();
      }
    }
  };

  const isLarge = blobs.reduce((sum, { bytes }) => sum + bytes.length, 0) > PIECE_BYTES;
  try {
    if (isLarge) await insert(db, nextTurn);
    return await db.transaction().execute(async (tx) => {
      const result = await write(tx);
      if (result === undefined || ids.length === 0) return result;
      if (!isLarge) await insert(tx);
      const owned = await tx
        .updateTable('blobs')
        .set(owner)
        .where('id', 'in', ids)
        .returning('id')
        .execute();
      if (owned.length < ids.length) throw new Error('a blob was dropped before it had an owner');
      return result;
    });
  } finally {
    // If this fails too, housekeeping finds them.
    if (isLarge)
      await strayBlobs(db)
        .where('id', 'in', ids)
        .execute()
        .catch(() => undefined);
  }
}

/** The statement that deletes the blobs which have no owner. */
export function strayBlobs(db: Kysely<Tables>): DeleteQueryBuilder<Tables, 'blobs', DeleteResult> {
  return db.deleteFrom('blobs').where('circuit_id', 'is', null).where('run_id', 'is', null);
}

/** Nothing if there is no such blob. A large one is in shared memory, which a thread gets uncopied. */
export async function readBlob(
  db: Kysely<Tables>,
  owner: BlobOwner,
  name: string,
): Promise<Uint8Array | undefined> {
  const blob = await db
    .selectFrom('blobs')
    .leftJoin('blob_pieces', (join) => join.onRef('blob_id', '=', 'id').on('start', '=', 0))
    .select(['id', 'size', 'bytes'])
    .where((eb) => eb.and({ ...owner, name }))
    .executeTakeFirst();
  if (!blob) return undefined;
  const first = blob.bytes ?? new Uint8Array();
  if (first.length === blob.size) return first;

  const whole = Buffer.from(new SharedArrayBuffer(blob.size));
  whole.set(first);
  for (let start = first.length; start < blob.size;) {
    await nextTurn();
    const piece = await db
      .selectFrom('blob_pieces')
      .select('bytes')
      .where((eb) => eb.and({ blob_id: blob.id, start }))
      .executeTakeFirst();
    // Its owner has been deleted meanwhile.
    if (!piece) return undefined;
    whole.set(piece.bytes, start);
    start += piece.bytes.length;
  }
  return whole;
}

/** Joins chunks with a pause after each piece's worth, and a large whole in shared memory. */
export async function joinInTurns(chunks: readonly Uint8Array[]): Promise<Buffer> {
  const size = chunks.reduce((sum, { length }) => sum + length, 0);
  if (size <= PIECE_BYTES) return Buffer.concat(chunks);
  const whole = Buffer.from(new SharedArrayBuffer(size));
  let [filled, pausedAt] = [0, 0];
  for (const chunk of chunks) {
    whole.set(chunk, filled);
    filled += chunk.length;
    if (filled - pausedAt < PIECE_BYTES) continue;
    await nextTurn();
    pausedAt = filled;
  }
  return whole;
}
