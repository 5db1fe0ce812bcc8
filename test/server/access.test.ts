import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import request from 'supertest';
import { ServiceProcess } from '../../bench/service-process.js';
import { Api, metricsOf, PROGRESS, servedOn } from '../support/api.js';
import { FAULTY_PLUGIN, scratch } from '../support/circuits.js';
import { cli, cliJson } from '../support/cli.js';
import { sqliteStore } from '../support/stores.js';

const store = sqliteStore();
const server = servedOn(store, '--plugin', FAULTY_PLUGIN, '--workers', '2');
const as = async (user) => {
  const { id, token } = await cliJson('token', 'create', user, ...store.flags);
  return Object.assign(new Api(server.url, token), { id });
};
const share = (api, kind, id, shared = true) =>
  api.data(`mutation { share${kind}(id: "${id}", shared: ${shared}) { owner shared } }`);
const register = (api, id, formula) =>
  api.data(
    `mutation { registerCostModel(input: { id: "${id}", problem: "partition", ${formula} }) { version } }`,
  );

/** A subscription that has had its first event, and a promise of how it ends. */
async function held(api, id, transport) {
  const events = api.subscribe(PROGRESS, { id }, transport);
  await events.next();
  const ending = (async () => {
    for await (const { data } of events) expect(data.runProgress.status).toMatch(/QUEUED|RUNNING/);
  })().then(
    () => 'completed',
    (thrown) => thrown.code ?? 'cut',
  );
  return { ending };
}

let alice, bob;

describe('without tokens', () => {
  const { folder } = scratch();

  test('a server will not listen beyond loopback', async () => {
    await expect(ServiceProcess.start(['--data', folder, '--host', '0.0.0.0'])).rejects.toThrow(
      /ended with 2.*without tokens.*netkiln token create/,
    );
  });

  test('everyone is the user local, until the first token shuts them out', async () => {
    expect(await server.data('{ viewer { name role } }')).toEqual({
      viewer: { name: 'local', role: 'ADMIN' },
    });
    const id = await server.start({ circuitId: await server.importText(), algorithm: 'waits' });
    const subscription = await held(server, id, 'ws');
    [alice, bob] = [await as('alice'), await as('bob')];
    await request(server.url).post('/graphql').expect(401).expect('www-authenticate', 'Bearer');
    expect(await subscription.ending).toBe(4401);
    expect(await alice.run(id)).toBeNull();
    expect(await (await as('local')).cancel(id)).toMatchObject({ status: 'CANCELLED' });
  });
});

test('a token is listed and stored without its secret', async () => {
  const { out } = await cli('token', 'list', ...store.flags);
  expect(out).toMatch(new RegExp(`${alice.id} +alice +write`));
  const files = readdirSync(store.folder).map((name) =>
    readFileSync(path.join(store.folder, name), 'latin1'),
  );
  expect([out, server.service.printed.log, ...files].join()).not.toContain(alice.token);
  expect(await cliJson('token', 'revoke', 'nobody', ...store.flags)).toMatchObject({
    status: 2,
    error: { code: 'NOT_FOUND' },
  });
});

test('revoking a token ends its subscriptions, and its user keeps what they own', async () => {
  const old = await as('alice');
  const id = await old.start({ circuitId: await old.importText(), algorithm: 'waits' });
  const subscriptions = await Promise.all(
    ['ws', 'sse', 'sse-single'].map((way) => held(old, id, way)),
  );
  await cli('token', 'revoke', old.id, ...store.flags);
  expect(await old.error('{ viewer { name } }')).toMatchObject({ code: 'UNAUTHENTICATED' });
  expect(await Promise.all(subscriptions.map(({ ending }) => ending))).toEqual([
    4401,
    'cut',
    'cut',
  ]);
  expect(await alice.cancel(id)).toMatchObject({ status: 'CANCELLED' });
});

test('a shared run shows its circuit only in outline, and taking it back ends subscriptions', async () => {
  const id = await alice.start({ circuitId: await alice.importText(), algorithm: 'waits' });
  expect(await share(alice, 'Run', id)).toEqual({ shareRun: { owner: 'alice', shared: true } });
  expect(await bob.run(id, 'circuit { name files { url } }')).toEqual({
    circuit: { name: 'triangles.hgr', files: [] },
  });
  const subscription = await held(bob, id, 'ws');
  await share(alice, 'Run', id, false);
  expect(await subscription.ending).toBe('completed');
  await alice.cancel(id);
});

test("runs on a shared circuit are their starters' own, keys included", async () => {
  const circuitId = await alice.importText();
  await share(alice, 'Circuit', circuitId);
  const input = { circuitId, idempotencyKey: 'same' };
  const [hers, his] = [await alice.finish(input), await bob.finish(input)];
  expect(
    await alice.data(`{ circuit(id: "${circuitId}") { runs { totalCount nodes { id } } } }`),
  ).toEqual({
    circuit: { runs: { totalCount: 1, nodes: [{ id: hers.id }] } },
  });
  const deletion = `mutation { deleteCircuit(id: "${circuitId}", withRuns: true) }`;
  expect(await alice.error(deletion)).toMatchObject({ code: 'CONFLICT' });
  expect(await alice.run(hers.id, 'status')).toEqual({ status: 'SUCCEEDED' });

  await share(alice, 'Circuit', circuitId, false);
  expect((await fetch(his.solution.files[0].url, { headers: bob.headers })).status).toBe(200);
  expect(await bob.refusal({ circuitId })).toMatchObject({ code: 'NOT_FOUND' });
});

test('sharing a flow or a study shares its runs, those yet to come too', async () => {
  const circuitId = await alice.importText();
  const { flow, study } = await alice.data(`mutation {
    flow: startFlow(input: { circuitId: "${circuitId}", steps: [
      { problem: "partition", algorithm: "waits", parameters: { ticks: 10 } }, { problem: "partition" }
    ] }) { id }
    study: startStudy(input: { circuitIds: ["${circuitId}"], problem: "partition", seedCount: 1 }) { id }
  }`);
  await share(alice, 'Flow', flow.id);
  await share(alice, 'Study', study.id);
  let last;
  const steps = `subscription { flowProgress(id: "${flow.id}") { steps { run { status owner } } } }`;
  for await (const { data } of bob.subscribe(steps, {})) last = data.flowProgress.steps;
  expect(last).toEqual(Array(2).fill({ run: { status: 'SUCCEEDED', owner: 'alice' } }));
  const count = async () =>
    (await bob.data(`{ runs(filter: { circuitId: "${circuitId}" }) { totalCount } }`)).runs
      .totalCount;
  expect(await count()).toBe(3);
  await share(alice, 'Flow', flow.id, false);
  expect(await count()).toBe(1);
});

describe('cost models', () => {
  const price = async (api, costModel) => {
    const objective = { terms: [{ costModel }] };
    const { solution } = await api.finish({
      circuitId: await api.importText(),
      objective,
      effort: 'FAST',
    });
    return metricsOf(solution)[costModel];
  };
  const refusal = (api, id) => api.error(`mutation { shareCostModel(id: "${id}") { id } }`);

  test('of one id are each resolved by their own user, shared or not', async () => {
    await register(alice, 'toll', 'perNet: "blocks > 1 ? 3 : 0"');
    await share(alice, 'CostModel', 'toll');
    expect(await price(bob, 'toll')).toBe(3);
    expect(await register(bob, 'toll', 'perNet: "blocks > 1 ? 5 : 0"')).toEqual({
      registerCostModel: { version: '1' },
    });
    expect([await price(alice, 'toll'), await price(bob, 'toll')]).toEqual([3, 5]);
    expect(await refusal(bob, 'toll')).toMatchObject({ code: 'CONFLICT' });
  });

  test('cannot be used by others, nor shared while they use a private one', async () => {
    await register(alice, 'secret', 'perNet: "pins"');
    await register(alice, 'double', 'total: "2 * secret"');
    const objective = { terms: [{ costModel: 'secret' }] };
    expect((await bob.refusal({ circuitId: await bob.importText(), objective })).message).toMatch(
      /unknown partition cost model/,
    );
    expect((await refusal(alice, 'double')).message).toMatch(/uses "secret"/);
  });
});

test('a foreign origin is refused with a token too', () =>
  request(server.url)
    .get('/metrics')
    .set(alice.headers)
    .set('origin', 'http://pages.example')
    .expect(403));

test('revoking the last token lets nobody in', async () => {
  for (const user of ['alice', 'bob', 'local']) await cli('token', 'revoke', user, ...store.flags);
  expect(await store.sql('select * from tokens')).toEqual([]);
  expect(await server.error('{ viewer { name } }')).toMatchObject({ code: 'UNAUTHENTICATED' });
});
