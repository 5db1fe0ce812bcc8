import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import request from 'supertest';
import { served } from '../support/api.js';
import { example, TRIANGLES } from '../support/circuits.js';

const api = served();

const IMPORT = `mutation ($input: ImportCircuitInput!) {
  importCircuit(input: $input) { id name hypergraph { vertices nets pins } problems { id } }
}`;
const count = async () => (await api.data('{ circuits { totalCount } }')).circuits.totalCount;
const circuit = async (id, fields) =>
  (await api.data(`query ($id: ID!) { circuit(id: $id) { ${fields} } }`, { id })).circuit;

test('a circuit is imported from text, and says what it supports', async () => {
  const name = `<b>"x"</b>'); drop table circuits; --`;
  const input = { name, files: [{ name: 'no-extension', content: TRIANGLES }] };
  const { importCircuit } = await api.data(IMPORT, { input });
  expect(importCircuit).toMatchObject({ name, hypergraph: { vertices: 6, nets: 7, pins: 14 } });
  expect(importCircuit.problems).toContainEqual({ id: 'partition' });
  expect(await circuit(importCircuit.id, 'name')).toEqual({ name });
});

test('a gzipped file is imported as base64', async () => {
  const files = [
    { name: 'a.hgr.gz', content: gzipSync(TRIANGLES).toString('base64'), encoding: 'BASE64' },
  ];
  const { importCircuit } = await api.data(IMPORT, { input: { name: null, files } });
  expect(importCircuit).toMatchObject({ name: 'a.hgr.gz', hypergraph: { vertices: 6 } });
});

test('uploaded files come back byte for byte', async () => {
  const originals = [gzipSync(readFileSync(example('soc.hgr'))), readFileSync(example('soc.fix'))];
  const { body } = await request(api.url)
    .post('/circuits')
    .field('name', 'SoC für alle')
    .attach('a', originals[0], 'größe.hgr.gz')
    .attach('b', originals[1], 'soc.fix')
    .expect(201);
  const { name, files, hypergraph } = await circuit(
    body.id,
    'name files { name url } hypergraph { fixedVertices }',
  );
  expect([name, files[0].name]).toEqual(['SoC für alle', 'größe.hgr.gz']);
  expect(hypergraph.fixedVertices).toBeGreaterThan(0);
  for (const [position, { url }] of files.entries()) {
    expect(Buffer.from(await (await fetch(url)).arrayBuffer()).equals(originals[position])).toBe(
      true,
    );
  }
});

test('a broken file is refused with its place, on both routes, and nothing is stored', async () => {
  const before = await count();
  const content = '2 3\n1 2\n2 x\n';
  const place = { code: 'INVALID_FILE', file: 'bad.hgr', line: 3, column: 3 };
  expect(await api.error(IMPORT, { input: { files: [{ name: 'bad.hgr', content }] } })).toEqual({
    ...place,
    message: expect.stringMatching(/^bad\.hgr:3:3: /),
  });
  const { body } = await request(api.url)
    .post('/circuits')
    .attach('f', Buffer.from(content), 'bad.hgr')
    .expect(400);
  expect(body.errors[0].extensions).toEqual(place);
  expect(await count()).toBe(before);
});

test('a declared count above the limit is refused by name', async () => {
  const error = await api.error(IMPORT, {
    input: { files: [{ name: 'a.hgr', content: '1 2000000000\n1 2\n' }] },
  });
  expect(error).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('"vertices"'),
  });
});

test('an upload that is no form, has no file or is cut short is a bad request', async () => {
  await request(api.url).post('/circuits').send({ files: [] }).expect(400);
  await request(api.url).post('/circuits').field('name', 'x').expect(400);
  await request(api.url)
    .post('/circuits')
    .set('content-type', 'multipart/form-data; boundary=x')
    .send('--x\r\nContent-Disposition: form-data; name="f"; filename="a.hgr"\r\n\r\n7 6')
    .expect(400);
  await request(api.url).get('/readyz').expect(200);
});

test('pages run from newest to oldest and miss nothing', async () => {
  const newest = [await api.importText(), await api.importText(), await api.importText()].reverse();
  const seen = [];
  for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage;) {
    const { circuits } = await api.data(
      'query ($after: String) { circuits(first: 2, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }',
      { after: page.endCursor },
    );
    seen.push(...circuits.nodes.map(({ id }) => id));
    page = circuits.pageInfo;
  }
  expect(seen.slice(0, 3)).toEqual(newest);
  expect(new Set(seen).size).toBe(await count());
  expect(await api.error('{ circuits(first: -1) { totalCount } }')).toMatchObject({
    code: 'BAD_USER_INPUT',
  });
});

test('a circuit with runs is deleted only when the runs are asked for too', async () => {
  const id = await api.importText();
  const run = await api.finish({ circuitId: id });
  const DELETE =
    'mutation ($id: ID!, $all: Boolean! = false) { deleteCircuit(id: $id, withRuns: $all) }';
  expect(await api.error(DELETE, { id })).toMatchObject({ code: 'CONFLICT' });
  expect(await api.data(DELETE, { id, all: true })).toEqual({ deleteCircuit: id });
  expect([await circuit(id, 'id'), await api.run(run.id)]).toEqual([null, null]);
  expect((await fetch(run.solution.files[0].url)).status).toBe(404);
  expect(await api.error(DELETE, { id })).toMatchObject({ code: 'NOT_FOUND' });
});

test('timing and activity are fields of a netlist, and null for a bare hypergraph', async () => {
  const fields = `netlist { inputs gates }
    timing(paths: 3, clockPeriod: 5, nets: 9) { delay worstSlack paths { arrival steps { net edge } } nets { slack } }
    activity { nets { name activity probability } }`;
  const id = await api.importText(
    'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = AND(a, b)\ny = NOT(n)\n',
    'nand.bench',
  );
  const { netlist, timing, activity } = await circuit(id, fields);
  expect(netlist).toEqual({ inputs: 2, gates: 2 });
  expect(timing.worstSlack).toBeCloseTo(5 - timing.delay);
  expect(timing.paths[0].arrival).toBeCloseTo(timing.delay);
  expect(timing.paths[0].steps.slice(1).map(({ net }) => net)).toEqual(['n', 'y']);
  const output = activity.nets.find(({ name }) => name === 'y');
  expect(output.probability).toBeCloseTo(3 / 4, 1);
  expect(output.activity).toBeCloseTo(3 / 8, 1);

  expect(await circuit(await api.importText(), fields)).toEqual({
    netlist: null,
    timing: null,
    activity: null,
  });
  const error = await api.error(`{ circuit(id: "${id}") { timing(inputSlew: -1) { delay } } }`);
  expect(error).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('inputSlew'),
  });
});
