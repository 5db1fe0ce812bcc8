import { readFileSync } from 'node:fs';
import { Api, servedOn } from '../support/api.js';
import { example, FAULTY_PLUGIN, scratch, TRIANGLES } from '../support/circuits.js';
import { cliJson, startCli } from '../support/cli.js';
import { eventually, sqliteStore } from '../support/stores.js';

const store = sqliteStore();
const server = servedOn(store, '--plugin', FAULTY_PLUGIN);
const { file } = scratch();
const triangles = file('triangles.hgr', TRIANGLES);
let api;
beforeAll(async () => (api = new Api(server.url, await store.token('alice'))));
const there = () => ['--server', server.url, '--token', api.token];

test('a run on a server gives the files and the report that it gives here', async () => {
  const run = (place, ...more) =>
    cliJson(
      ...[
        'run',
        'partition',
        example('soc.hgr'),
        '--parts',
        '3',
        '--effort',
        'fast',
        '--seed',
        '7',
      ],
      ...['--param', 'flows=false', '--out', file(`${place}.part`), '--svg', file(`${place}.svg`)],
      ...more,
    );
  const [here, remote] = [await run('here'), await run('there', ...there())];
  expect(remote).toEqual({ ...here, seconds: expect.any(Number), runId: expect.any(String) });
  for (const ending of ['part', 'svg']) {
    const [mine, theirs] = ['here', 'there'].map((place) =>
      readFileSync(file(`${place}.${ending}`), 'utf8'),
    );
    expect(theirs).toBe(mine);
  }
});

test('it follows a run through a restart of the server, and Ctrl-C keeps the best', async () => {
  const args = ['run', 'partition', triangles, '--algorithm', 'waits', '--json'];
  const { child, ended } = startCli([...args, ...there()]);
  await eventually(
    async () =>
      (await api.data('{ runs(filter: { status: RUNNING }) { totalCount } }')).runs.totalCount,
  );
  await server.service.stop('SIGKILL');
  await server.boot(['--plugin', FAULTY_PLUGIN, '--port', new URL(server.url).port]);
  await eventually(
    async () => (await api.data('{ runs { nodes { attempts } } }')).runs.nodes[0].attempts === 2,
  );
  child.kill('SIGINT');
  const { status, out } = await ended;
  expect({ status, ...JSON.parse(out) }).toMatchObject({
    status: 0,
    stoppedBy: 'cancel',
    legal: true,
  });
});

test("the server's refusals come through, and leave no circuit behind", async () => {
  const count = async () => (await api.data('{ circuits { totalCount } }')).circuits.totalCount;
  const before = await count();
  const refusal = async (...args) => {
    const { status, error } = await cliJson('run', 'partition', ...args);
    return { status, ...error };
  };
  expect(await refusal(triangles, '--server', server.url)).toMatchObject({
    status: 2,
    code: 'UNAUTHENTICATED',
  });
  expect(await refusal(triangles, '--parts', '7', ...there())).toMatchObject({
    status: 2,
    code: 'INFEASIBLE',
  });
  expect(await refusal(file('bad.hgr', '1 2\n1 x\n'), ...there())).toMatchObject({
    file: 'bad.hgr',
    line: 2,
  });
  expect(await count()).toBe(before);

  await server.service.stop();
  expect((await refusal(triangles, ...there())).message).toContain(`cannot reach ${server.url}`);
});
