import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { pino } from 'pino';
import request from 'supertest';
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { startServer } from '../../src/server/server.js';
import { Database } from '../../src/storage/database.js';
import { Api } from '../support/api.js';
import { scratch, TRIANGLES } from '../support/circuits.js';
import { eventually } from '../support/stores.js';

const { folder } = scratch();

// SQLite's own limit on its size stands in for the disk's. It is set on the server's connection,
// so the server runs in this process.
test('on a full disk writes are refused clearly, reads go on, and no result is lost', async () => {
  let log = '';
  const server = await startServer(
    {
      ...{ data: folder, host: '127.0.0.1', port: 0, corsOrigins: [], limits: DEFAULT_LIMITS },
      ...{ plugins: BUILT_IN_PLUGINS, workers: 1, hangSeconds: 30, drainSeconds: 0 },
    },
    pino({}, { write: (line) => (log += line) }),
  );
  const execute = (text) => sql.raw(text).execute(server.container.resolve(Database));
  const upload = () =>
    request(server.url)
      .post('/circuits')
      .attach(
        'file',
        Buffer.from(`% ${randomBytes(50_000).toString('hex')}\n${TRIANGLES}`),
        'a.hgr',
      );
  try {
    const api = new Api(server.url);
    const circuitId = await api.importText(`1 20000\n1 2\n`);
    const id = await api.start({ circuitId, effort: 'BEST', timeLimitSeconds: 1 });
    await execute('pragma max_page_count = 1');

    expect((await upload().expect(507)).body.errors).toEqual([
      { message: expect.stringContaining('disk is full'), extensions: { code: 'STORE_FULL' } },
    ]);
    await eventually(() => log.includes('refused a write'));
    expect(await api.data('{ circuits { totalCount } runs { nodes { status } } }')).toEqual({
      circuits: { totalCount: 1 },
      runs: { nodes: [{ status: 'RUNNING' }] },
    });

    await execute('pragma max_page_count = 1000000');
    await api.follow(id);
    expect(await api.run(id)).toMatchObject({ status: 'SUCCEEDED', attempts: 1 });
    await upload().expect(201);
  } finally {
    await server.close();
  }
});
