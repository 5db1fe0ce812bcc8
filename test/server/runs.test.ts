import { readFileSync } from 'node:fs';
import { metricsOf, served } from '../support/api.js';
import { example, FAULTY_PLUGIN, scratch } from '../support/circuits.js';
import { cli } from '../support/cli.js';

const api = served('--plugin', FAULTY_PLUGIN, '--workers', '1');
const { file } = scratch();
let circuitId: string;
beforeAll(async () => (circuitId = await api.importText()));

const isWaiting = ({ phase }) => phase === 'waiting';

test('a run ends with a checked solution, typed geometry and files', async () => {
  const { status, stoppedBy, solution, front } = await api.finish(
    { circuitId, seed: null, objective: null },
    `status stoppedBy front { legal } solution {
      legal violations metrics { id value } files { name url }
      ... on PartitionSolution {
        blocks { vertexCount weight minWeight maxWeight }
        vertices { nodes { block } }
        page: vertices(block: 1, first: 2, after: "2") { nodes { block } totalCount pageInfo { hasNextPage } }
        cutNets { nodes { name pins blocks } }
      }
    }`,
  );
  expect({ status, stoppedBy, front }).toEqual({
    status: 'SUCCEEDED',
    stoppedBy: 'FINISHED',
    front: [],
  });
  expect(metricsOf(solution)).toEqual({ cut: 1, km1: 1, imbalance: 0 });
  expect(solution).toMatchObject({
    legal: true,
    violations: [],
    blocks: Array(2).fill({ vertexCount: 3, weight: 3, minWeight: 3, maxWeight: 3 }),
    page: { nodes: [{ block: 1 }], totalCount: 3, pageInfo: { hasNextPage: false } },
    cutNets: { nodes: [{ name: '4', pins: 2, blocks: 2 }] },
  });
  const [text, svg] = await Promise.all(solution.files.map(({ url }) => fetch(url)));
  expect(await text.text()).toBe(solution.vertices.nodes.map(({ block }) => `${block}\n`).join(''));
  expect(svg.headers.get('content-type')).toMatch(/^image\/svg\+xml/);
  expect(await svg.text()).toContain('<svg');
});

test('what a run records replays it, on the command line too', async () => {
  const input = {
    circuitId: await api.upload(example('soc.hgr')),
    options: { parts: 3 },
    effort: 'FAST',
    seed: 5,
  };
  const run = await api.finish(
    input,
    'seed options parameters components { kind id plugin } solution { files { url } }',
  );
  expect(run.options).toMatchObject({ parts: 3, imbalance: 2 });
  expect(run.components).toContainEqual({
    kind: 'ALGORITHM',
    id: 'multilevel',
    plugin: 'netkiln/partition',
  });
  const parameters = Object.entries(run.parameters).map(
    ([key, value]) => `--param=${key}=${value}`,
  );
  await cli(
    'run',
    'partition',
    example('soc.hgr'),
    '--parts=3',
    `--seed=${run.seed}`,
    ...parameters,
    '--out',
    file('replay'),
  );
  expect(await (await fetch(run.solution.files[0].url)).text()).toBe(
    readFileSync(file('replay'), 'utf8'),
  );
});

test.each([
  [{ circuitId: 'nothing' }, 'NOT_FOUND', 'no circuit "nothing"'],
  [{ problem: 'partiton' }, 'BAD_USER_INPUT', 'Did you mean "partition"?'],
  [{ algorithm: 'multilevle' }, 'BAD_USER_INPUT', 'Did you mean "multilevel"?'],
  [{ options: { part: 2 } }, 'BAD_USER_INPUT', 'Did you mean "parts"?'],
  [{ options: { parts: 2.5 } }, 'BAD_USER_INPUT', 'option "parts"'],
  [{ options: [2] }, 'BAD_USER_INPUT', 'must be an object'],
  [{ parameters: { starts: 0 } }, 'BAD_USER_INPUT', 'parameter "starts"'],
  [{ timeLimitSeconds: -1 }, 'BAD_USER_INPUT', 'timeLimitSeconds'],
  [{ options: { parts: 4, imbalance: 2 } }, 'INFEASIBLE', 'at least 2 and at most 1'],
  [{ objective: { terms: [] } }, 'BAD_USER_INPUT', 'needs a term'],
  [
    { algorithm: 'fm', objective: { terms: [{ costModel: 'imbalance' }] } },
    'UNSUPPORTED',
    'For this objective use:',
  ],
  [
    { objective: { terms: [{ costModel: 'activity * blocks' }] }, algorithm: 'waits' },
    'UNSUPPORTED',
    'needs a circuit with a netlist',
  ],
  [{ startFromFile: { name: 's', content: '0\n0\n0\n1\n1\n2\n' } }, 'INVALID_FILE', 's:6:1'],
])('%j is refused up front', async (input, code, message) => {
  const total = async () => (await api.data('{ runs { totalCount } }')).runs.totalCount;
  const before = await total();
  expect(await api.refusal({ circuitId, ...input })).toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
  expect(await total()).toBe(before);
});

test('runs wait for a worker, and a cancel keeps the best so far', async () => {
  const running = await api.start({ circuitId, algorithm: 'waits' });
  const [dropped, waiting] = [await api.start({ circuitId }), await api.start({ circuitId })];
  await api.follow(running, { until: isWaiting });
  const { runs } = await api.data(
    '{ runs(filter: { status: QUEUED, algorithm: "multilevel" }) { nodes { id } } }',
  );
  expect(runs.nodes).toEqual([{ id: waiting }, { id: dropped }]);

  expect(await api.cancel(dropped)).toMatchObject({
    status: 'CANCELLED',
    solution: null,
    attempts: 0,
  });
  expect(await api.cancel(running)).toMatchObject({
    status: 'CANCELLED',
    stoppedBy: 'CANCEL',
    solution: { legal: true },
  });
  await api.follow(waiting);
  expect(await api.cancel(waiting)).toMatchObject({ status: 'SUCCEEDED' });
});

test('a time limit ends a run with its best so far', async () => {
  const run = await api.finish({ circuitId, algorithm: 'waits', timeLimitSeconds: 0.3 });
  expect(run).toMatchObject({
    status: 'SUCCEEDED',
    stoppedBy: 'TIME_LIMIT',
    solution: { legal: true },
  });
});

test('deleting a running run stops it, and its followers see it end', async () => {
  const id = await api.start({ circuitId, algorithm: 'waits' });
  let deletion;
  const events = await api.follow(id, {
    until: (event) => {
      if (isWaiting(event)) deletion ??= api.data(`mutation { deleteRun(id: "${id}") }`);
      return false;
    },
  });
  expect(events.at(-1).status).toBe('CANCELLED');
  expect(await deletion).toEqual({ deleteRun: id });
  expect(await api.run(id)).toBeNull();
});

test('one idempotency key gives one run, even for requests at the same time', async () => {
  const input = { circuitId, idempotencyKey: 'once' };
  const ids = await Promise.all([
    api.start({ ...input, options: { parts: 2, imbalance: 5 } }),
    api.start({ ...input, options: { imbalance: 5, parts: 2 } }),
  ]);
  expect(ids[0]).toBe(ids[1]);
  expect(await api.refusal({ ...input, seed: 9 })).toMatchObject({ code: 'CONFLICT' });
});

test("a run starts from another's solution, and outlives that run", async () => {
  const poor = await api.finish({ circuitId, algorithm: 'waits', parameters: { ticks: 0 } });
  expect(metricsOf(poor.solution).cut).toBe(5);
  expect(
    await api.refusal({ circuitId, startFromRunId: poor.id, options: { parts: 1 } }),
  ).toMatchObject({
    message: expect.stringContaining('does not fit'),
  });

  const blocker = await api.start({ circuitId, algorithm: 'waits' });
  const id = await api.start({ circuitId, algorithm: 'fm', startFromRunId: poor.id });
  await api.data(`mutation { deleteRun(id: "${poor.id}") }`);
  await api.cancel(blocker);
  expect(metricsOf((await api.follow(id)).at(-1)).cut).toBe(1);
});
