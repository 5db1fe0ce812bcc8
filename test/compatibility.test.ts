import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { buildSchema, findBreakingChanges } from 'graphql';
import { Api, servedOn } from './support/api.js';
import { root } from './support/requirements.js';
import { sqliteStore } from './support/stores.js';

const schemaIn = (folder) => buildSchema(readFileSync(path.join(folder, 'schema.graphql'), 'utf8'));

describe.each(readdirSync(path.join(root, 'test/baselines')))('since version %s', (version) => {
  const folder = path.join(root, 'test/baselines', version);
  const unpack = (name) => gunzipSync(readFileSync(path.join(folder, `${name}.gz`)));
  const { token, publicUrl, answers } = JSON.parse(unpack('answers.json'));
  const store = sqliteStore();
  writeFileSync(path.join(store.folder, 'netkiln.sqlite'), unpack('netkiln.sqlite'));
  const server = servedOn(
    store,
    '--workers',
    '0',
    '--public-url',
    publicUrl,
    '--limit',
    'queryAliases=1000,queryComplexity=1e9',
  );
  const api = () => new Api(server.url, token);

  test('the schema has no breaking change', () => {
    expect(findBreakingChanges(schemaIn(folder), schemaIn(root))).toEqual([]);
  });

  test('its store gives the answers that it gave then', async () => {
    for (const { query, data } of answers) expect(await api().data(query)).toEqual(data);
    const { costModels } = await api().data('{ costModels { id version shared perNet total } }');
    expect(costModels.filter(({ shared }) => shared !== null)).toEqual([
      { id: 'twice', version: '1', shared: false, perNet: null, total: '2 * wide' },
      { id: 'wide', version: '2', shared: true, perNet: 'blocks > 1 ? pins : 0', total: null },
    ]);
  });

  test('every file of its circuits, first solutions and studies can be downloaded', async () => {
    const urls = new Set(JSON.stringify(answers).match(new RegExp(`${publicUrl}/[^"]+`, 'g')));
    const routes = [...urls].map((url) => url.slice(publicUrl.length));
    expect(routes.length).toBeGreaterThan(30);
    for (const route of routes.filter((one) => !/solutions\/[1-9]/.test(one))) {
      const response = await fetch(server.url + route, { headers: api().headers });
      expect([route, response.status, (await response.text()) !== '']).toEqual([route, 200, true]);
    }
  });

  test('its unfinished run goes on from its checkpoint', async () => {
    const { runs } = await api().data('{ runs(filter: { status: QUEUED }) { nodes { id } } }');
    await server.service.stop();
    await server.boot([]);
    await api().follow(runs.nodes[0].id);
    expect(await api().run(runs.nodes[0].id, 'status resumedFromSeconds')).toEqual({
      status: 'SUCCEEDED',
      resumedFromSeconds: 0.5,
    });
  });
});
