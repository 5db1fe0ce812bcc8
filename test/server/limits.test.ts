import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { getIntrospectionQuery } from 'graphql';
import request from 'supertest';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { PROGRESS, served } from '../support/api.js';
import { example, FAULTY_PLUGIN, scratch } from '../support/circuits.js';
import { cli } from '../support/cli.js';
import { root } from '../support/requirements.js';

const refused = (limit) => ({ code: 'LIMIT_EXCEEDED', limit });

test('the manual lists every limit, and a wrong one is refused', async () => {
  const manual = readFileSync(path.join(root, 'docs/limits.md'), 'utf8');
  expect([...manual.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name)).toEqual(
    Object.keys(DEFAULT_LIMITS),
  );
  expect(await cli('serve', '--limit', 'queuedRun=3')).toMatchObject({
    status: 2,
    err: expect.stringContaining('"queuedRuns"'),
  });
});

describe('a server with low limits', () => {
  const api = served(
    ...[
      '--plugin',
      FAULTY_PLUGIN,
      '--limit',
      'uploadBytes=1MiB,textBytes=1MiB,requestBytes=1MiB,files=8',
    ],
    ...[
      '--limit',
      'queuedRuns=2,runSeconds=3,runMemoryBytes=96MiB,subscriptions=2,expression-length=20',
    ],
  );

  /** The result of one operation, whether the client gets its errors as a result or thrown. */
  async function over(transport, query, variables = {}) {
    if (transport === 'http') return api.send(query, variables);
    try {
      for await (const result of api.subscribe(query, variables, transport)) return result;
    } catch (errors) {
      return { errors };
    }
  }

  const doubling = Array.from(
    { length: 40 },
    (_, n) => `fragment f${n} on Query { ...f${n + 1} ...f${n + 1} }`,
  );
  const COSTLY = [
    [
      'queryDepth',
      `{ runs { nodes { ${'circuit { runs { nodes { '.repeat(7)} id ${'} } } '.repeat(7)} } } }`,
    ],
    ['queryAliases', `{ ${Array.from({ length: 101 }, (_, n) => `a${n}: __typename`).join(' ')} }`],
    ['queryAliases', `{ ${'__typename '.repeat(4000)} }`],
    ['queryTokens', `{ ${'__typename '.repeat(50_000)} }`],
    ['queryTokens', `{ ...f0 } ${doubling.join(' ')} fragment f40 on Query { __typename }`],
    [
      'queryComplexity',
      'query ($n: Int) { circuits(first: $n) { nodes { runs(first: $n) { nodes { id } } } } }',
    ],
    ['queryComplexity', '{ circuits { nodes { timing { delay } } } }'],
  ];

  describe.each(['http', 'ws', 'sse', 'sse-single'])('over %s', (transport) => {
    test.each(COSTLY)('%s refuses query %#', async (limit, query) => {
      const { errors } = await over(transport, query, { n: 1000 });
      expect(errors.map(({ extensions }) => extensions)).toMatchObject([refused(limit)]);
    });

    test('introspection passes, and a cycle of fragments is a plain mistake', async () => {
      expect((await over(transport, getIntrospectionQuery())).errors).toBeUndefined();
      const { errors } = await over(transport, '{ ...a } fragment a on Query { ...a }');
      expect(errors[0].extensions.code).toBe('GRAPHQL_VALIDATION_FAILED');
    });
  });

  test.each([
    ['uploadBytes', [Buffer.alloc(1.5 * 2 ** 20, '1')]],
    ['uploadBytes', [Buffer.alloc(3 * 2 ** 20, '1')]],
    ['textBytes', [gzipSync(Buffer.alloc(2 ** 22, '1'))]],
    ['files', Array(9).fill(Buffer.from('1'))],
    ['vertices', [Buffer.from('1 99999999\n1 2\n')]],
  ])('%s refuses an upload', async (limit, files) => {
    const post = request(api.url).post('/circuits').set('connection', 'keep-alive');
    for (const bytes of files) post.attach('file', bytes, 'a.hgr');
    expect((await post.expect(413)).body.errors[0].extensions).toMatchObject(refused(limit));
  });

  test('requestBytes refuses a large request', async () => {
    expect(await api.error('{ __typename }', { pad: 'x'.repeat(2 ** 20) })).toMatchObject(
      refused('requestBytes'),
    );
  });

  test('a run may not ask for too much, and is held to what it may have', async () => {
    const circuitId = await api.importText();
    expect(await api.refusal({ circuitId, timeLimitSeconds: 4 })).toMatchObject(
      refused('runSeconds'),
    );
    const objective = { terms: [{ costModel: 'pins + pins + pins + pins' }] };
    expect(await api.refusal({ circuitId, objective })).toMatchObject(refused('expressionLength'));
    const large = await api.importText('1 100000\n1 2\n', 'large.hgr');
    expect(await api.refusal({ circuitId: large })).toMatchObject(refused('runMemoryBytes'));
    expect(
      (await api.finish({ circuitId, algorithm: 'hoards' }, 'error { code limit }')).error,
    ).toEqual(refused('runMemoryBytes'));
  });

  test('queued runs and subscriptions are counted, and given back when they end', async () => {
    const waiting = { circuitId: await api.importText(), algorithm: 'waits' };
    const [id, other] = [await api.start(waiting), await api.start(waiting)];
    expect(await api.refusal(waiting)).toMatchObject(refused('queuedRuns'));

    const held = ['ws', 'sse'].map((transport) => api.subscribe(PROGRESS, { id }, transport));
    await Promise.all(held.map((events) => events.next()));
    for (const transport of ['ws', 'sse']) {
      expect((await over(transport, PROGRESS, { id })).errors[0].extensions).toMatchObject(
        refused('subscriptions'),
      );
    }
    await held[0].return();
    for await (const { errors } of held[1]) expect(errors).toBeUndefined();
    await Promise.all([api.follow(other), api.follow(other, { transport: 'sse' })]);
    expect(await api.run(id)).toMatchObject({ status: 'SUCCEEDED', stoppedBy: 'TIME_LIMIT' });
    expect((await api.finish({ circuitId: waiting.circuitId })).status).toBe('SUCCEEDED');
  });

  const { file, folder } = scratch();

  test("names in an upload or an .aux never reach the server's files", async () => {
    const members = ['nodes', 'nets', 'pl', 'scl'].map((kind) =>
      file(`c.${kind}`, readFileSync(example(`controller.${kind}`))),
    );
    const aux = { name: 'c.aux', content: `RowBasedPlacement : ${members.join(' ')}\n` };
    const query =
      'mutation ($files: [FileInput!]!) { importCircuit(input: { files: $files }) { id } }';
    expect(await api.error(query, { files: [aux] })).toMatchObject({ code: 'INVALID_FILE' });

    await api.importText(undefined, path.join(folder, 'new.hgr'));
    expect(readdirSync(folder)).not.toContain('new.hgr');
    expect(
      readdirSync(api.folder).filter((name) => !/^(netkiln\.sqlite|server\.lock)/.test(name)),
    ).toEqual([]);
  });

  test('requestsPerMinute counts HTTP requests and WebSocket operations alike', async () => {
    await api.service.stop('SIGKILL');
    await api.boot(['--limit', 'requestsPerMinute=3']);
    expect((await over('ws', '{ __typename }')).errors).toBeUndefined();
    await api.data('{ __typename }');
    const { body } = await request(api.url).get('/metrics').expect(429).expect('retry-after', '60');
    expect(body.errors[0].extensions).toEqual(refused('requestsPerMinute'));
    await request(api.url).get('/healthz').expect(200);
  });
});
