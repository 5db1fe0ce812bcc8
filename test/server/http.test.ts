import { once } from 'node:events';
import {
  buildClientSchema,
  getIntrospectionQuery,
  isEnumType,
  isSpecifiedScalarType,
} from 'graphql';
import { chromium } from 'playwright-core';
import request from 'supertest';
import WebSocket from 'ws';
import { ServiceProcess } from '../../bench/service-process.js';
import { served } from '../support/api.js';
import { FAULTY_PLUGIN, scratch } from '../support/circuits.js';
import { describeWith, programPath } from '../support/requirements.js';

const api = served('--demo', '--cors-origin', 'http://localhost:5173');
const { file } = scratch();

test('the demo prints its result and a loopback URL, and the log is JSON', () => {
  expect(api.service.printed.out).toMatch(
    /soc\.hgr with multilevel: legal\n +cut +\d+[^]*ready at http:\/\/127\.0\.0\.1:\d+\/graphql/,
  );
  const log = api.service.printed.log
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(log).toContainEqual(
    expect.objectContaining({ msg: 'run started', runId: expect.any(String) }),
  );
});

test('health and metrics answer', async () => {
  await request(api.url).get('/healthz').expect(200);
  await request(api.url).get('/readyz').expect(200);
  const { text } = await request(api.url).get('/metrics').expect(200);
  expect(text).toContain(
    'netkiln_runs_total{problem="partition",algorithm="multilevel",status="SUCCEEDED"} 1',
  );
  expect(text).toContain('nodejs_eventloop_lag_seconds');
});

test('a request that cannot be read gets a coded error and no stack trace', async () => {
  const post = () => request(api.url).post('/graphql');
  const responses = [
    await post().type('json').send('{"query":').expect(400),
    await post().type('json').expect(400),
    await post().send({ query: '{ nothing }' }).expect(400),
    await request(api.url).get('/nothing').expect(404),
    await request(api.url).get('/runs/%zz/solutions/0/x').expect(400),
  ];
  for (const { body, text } of responses) {
    expect(body.errors[0].extensions.code).toMatch(/^[A-Z_]+$/);
    expect(text).not.toMatch(/node_modules|\.js:\d/);
  }
});

test('pages of other origins are kept out, unless they are listed', async () => {
  const ask = (header, value) =>
    request(api.url).post('/graphql').set(header, value).send({ query: '{ __typename }' });
  await ask('origin', 'http://pages.example').expect(403);
  await ask('host', 'pages.example').expect(403);
  await ask('origin', api.url).expect(200);
  await ask('origin', 'http://localhost:5173').expect(
    'access-control-allow-origin',
    'http://localhost:5173',
  );
  const socket = new WebSocket(`${api.url.replace('http', 'ws')}/graphql`, {
    origin: 'http://pages.example',
  });
  await expect(once(socket, 'open')).rejects.toMatchObject({
    message: expect.stringContaining('403'),
  });
});

test('every type, field, argument and enum value has a description', async () => {
  const schema = buildClientSchema(await api.data(getIntrospectionQuery()));
  const types = Object.values(schema.getTypeMap()).filter(
    (type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type),
  );
  const undescribed = types.flatMap((type) => {
    const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
    const all = [type, ...members, ...members.flatMap((member) => member.args ?? [])];
    return all.filter(({ description }) => !description).map(({ name }) => `${type.name}.${name}`);
  });
  expect(types.length).toBeGreaterThan(20);
  expect(undescribed).toEqual([]);
});

test('declarations are served with types, ranges and the defaults of each effort', async () => {
  const { problems, algorithms, aggregators } = await api.data(`{
    problems { defaultAlgorithm { id } options { name type default minimum maximum } netVariables { name } }
    algorithms(problem: "partition") { id usual: parameters { default } fast: parameters(effort: FAST) { default } }
    aggregators { id parameters { name choices } }
  }`);
  expect(problems[0].defaultAlgorithm.id).toBe('multilevel');
  expect(problems[0].options).toContainEqual({
    name: 'imbalance',
    type: 'NUMBER',
    default: 2,
    minimum: 0,
    maximum: 100,
  });
  expect(problems[0].netVariables.map(({ name }) => name)).toEqual([
    'blocks',
    'pins',
    'weight',
    'activity',
    'criticality',
  ]);
  expect(algorithms).toContainEqual({ id: 'fm', usual: [{ default: 8 }], fast: [{ default: 1 }] });
  expect(aggregators.find(({ id }) => id === 'owa').parameters).toContainEqual({
    name: 'mode',
    choices: ['and', 'or'],
  });
});

test('flags can be given as NETKILN_ variables', async () => {
  const env = {
    ...process.env,
    NETKILN_DATA: file('data'),
    NETKILN_PLUGIN: FAULTY_PLUGIN,
    NETKILN_DEMO: '0',
  };
  const service = await ServiceProcess.start([], env);
  const found = await service
    .graphql('{ algorithms { id } circuits { totalCount } }')
    .finally(() => service.stop());
  expect(found.algorithms).toContainEqual({ id: 'waits' });
  expect(found.circuits.totalCount).toBe(0);
});

describeWith(['chromium'], 'GraphiQL', () => {
  test('opens on the tour, runs it, and loads nothing from elsewhere', async () => {
    const browser = await chromium.launch({ executablePath: programPath('chromium') });
    try {
      const page = await browser.newPage();
      const trouble = [];
      page.on('pageerror', (error) => trouble.push(error.message));
      await page.route('**', (route) => {
        if (route.request().url().startsWith(api.url)) return route.continue();
        trouble.push(route.request().url());
        return route.abort();
      });
      await page.goto(`${api.url}/graphql`);
      await page.locator('.graphiql-execute-button[aria-haspopup]').click();
      await page.getByRole('menuitem', { name: 'Overview' }).click();
      await page.locator('.result-window').getByText('soc.hgr').waitFor();
      expect(trouble).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
