import 'reflect-metadata';
import { randomBytes } from 'node:crypto';
import { PIECE_BYTES, readBlob, writeWithBlobs } from '../../src/storage/blobs.js';
import { fromCbor, toCborInTurns } from '../../src/storage/codec.js';
import { Database } from '../../src/storage/database.js';
import { RetentionStore } from '../../src/storage/retention-store.js';
import { describeEachStore } from '../support/stores.js';

test('a value that is encoded in turns reads back as it was', async () => {
  const value = {
    x: Float64Array.from({ length: PIECE_BYTES / 4 }, (_, index) => index / 3),
    names: { text: 'größe', start: [0, 5] },
    absent: undefined,
    rows: [{ left: 1 }, [2]],
    wide: Object.fromEntries(Array.from({ length: 24 }, (_, index) => [`k${index}`, index])),
  };
  const { x, ...rest } = fromCbor(await toCborInTurns(value));
  expect(x.join()).toBe(value.x.join());
  expect(JSON.stringify(rest)).toBe(JSON.stringify({ ...value, x: undefined }));
});

describeEachStore((store) => {
  let db;
  beforeAll(async () => (db = await Database.open(store.location, 'visitor')));
  store.beforeRemoval(() => db.destroy());

  const large = randomBytes(2 * PIECE_BYTES + 5);
  const count = async (table) => (await store.sql(`select 1 from ${table}`)).length;
  const circuit = (id) => (tx) =>
    tx.insertInto('circuits').values({ id, name: id, summary_json: '{}', created_at: 0 }).execute();

  test('blobs of any size read back, and go with their owner', async () => {
    const owner = { circuit_id: 'c' };
    const blobs = { large, small: Buffer.from('abc'), empty: Buffer.alloc(0) };
    await writeWithBlobs(db, owner, blobs, circuit('c'));
    await new RetentionStore(db).dropStrayBlobs(new Date(Date.now() + 1000));
    for (const [name, bytes] of Object.entries(blobs)) {
      expect(bytes.equals(await readBlob(db, owner, name))).toBe(true);
    }
    await db.deleteFrom('circuits').execute();
    expect([await readBlob(db, owner, 'large'), await count('blob_pieces')]).toEqual([
      undefined,
      0,
    ]);
  });

  test('a write that is declined, fails or is cut off leaves no blob', async () => {
    const write = (work) => writeWithBlobs(db, { circuit_id: 'd' }, { large }, work);
    await write(async () => undefined);
    await expect(write(() => Promise.reject(new Error('no')))).rejects.toThrow('no');
    expect(await count('blobs')).toBe(0);

    await store.sql("insert into blobs (id, name, size, created_at) values ('b', 'n', 0, 5)");
    await new RetentionStore(db).dropStrayBlobs(new Date(5));
    expect(await count('blobs')).toBe(1);
    await new RetentionStore(db).dropStrayBlobs(new Date(6));
    expect(await count('blobs')).toBe(0);
  });
});
