import { parse } from 'csv-parse/sync';
import { served } from '../support/api.js';
import { FAULTY_PLUGIN, TRIANGLES } from '../support/circuits.js';

const api = served('--plugin', FAULTY_PLUGIN, '--workers', '1');
const START = 'mutation ($input: StartStudyInput!) { startStudy(input: $input) { id } }';
const STATE = 'status finishedAt counts { total queued running succeeded failed cancelled }';
const inputOf = (input) => ({ input: { problem: 'partition', ...input } });
const start = async (input) => (await api.data(START, inputOf(input))).startStudy.id;
const study = async (id, fields) =>
  (await api.data(`query ($id: ID!) { study(id: $id) { ${fields} } }`, { id })).study;

async function follow(id, until = undefined) {
  let last;
  const query = `subscription ($id: ID!) { studyProgress(id: $id) { ${STATE} } }`;
  for await (const { data } of api.subscribe(query, { id })) {
    last = data.studyProgress;
    if (until?.(last)) break;
  }
  return last;
}

test('a study runs every cell, and its results and files agree with its runs', async () => {
  const name = '=1+1|<b>.hgr';
  const id = await start({
    circuitIds: [await api.importText(TRIANGLES, name)],
    algorithms: [
      { id: 'multilevel', vary: [{ parameter: 'starts', values: [1, 2] }] },
      { id: 'throws' },
    ],
    seeds: [3, 5],
  });
  expect(await follow(id)).toMatchObject({
    status: 'SUCCEEDED',
    counts: { total: 6, succeeded: 4, failed: 2 },
  });

  const { results, files } = await study(
    id,
    `results { metric comparisons { effectSize } cells { variant { label } legalShare value { median } band { median } samples { runId seed value error } } }
     files(targets: [1]) { name url }`,
  );
  expect(results.metric).toBe('cut');
  expect(results.cells).toMatchObject([
    { variant: { label: 'multilevel starts=1' }, legalShare: 1, value: { median: 1 } },
    { variant: { label: 'multilevel starts=2' }, legalShare: 1, value: { median: 1 } },
    { variant: { label: 'throws' }, legalShare: 0, value: null, band: [] },
  ]);
  expect(results.comparisons.map(({ effectSize }) => effectSize)).toEqual([0.5, 1, 1]);
  expect(await api.run(results.cells[1].samples[1].runId, 'seed studyId parameters')).toMatchObject(
    { seed: 5, studyId: id, parameters: { starts: 2 } },
  );

  const [markdown, cells, , runs] = await Promise.all(
    files.map(async ({ url }) => (await fetch(url)).text()),
  );
  expect(markdown).toContain('| =1+1\\|\\<b\\>.hgr | multilevel starts=1 | 2 | 1 |');
  expect(parse(cells, { columns: true })[0]).toMatchObject({
    circuit: `'${name}`,
    median: '1',
    target: '1',
    'reached share': '1',
  });
  expect(parse(runs, { columns: true }).map(({ cut }) => cut)).toEqual([
    '1',
    '1',
    '1',
    '1',
    '',
    '',
  ]);
});

test('a study of fronts compares their hypervolumes', async () => {
  const objective = {
    aggregator: 'pareto',
    terms: [{ costModel: 'cut' }, { costModel: 'imbalance' }],
  };
  const id = await start({ circuitIds: [await api.importText()], objective, seedCount: 1 });
  await follow(id);
  const { results, runs } = await study(
    id,
    'results { metric higherIsBetter cells { hypervolume { best } } } runs { nodes { hypervolume } }',
  );
  expect(results).toEqual({
    metric: 'hypervolume',
    higherIsBetter: true,
    cells: [{ hypervolume: { best: runs.nodes[0].hypervolume } }],
  });
});

test.each([
  [
    { algorithms: [{ id: 'fm', parameters: { pases: 1 } }] },
    /^fm pases=1 on triangles.hgr: unknown/,
  ],
  [{ options: { parts: 99 } }, /^triangles.hgr: /],
  [{ seeds: [1, 1] }, /seed "1" is in the study twice/],
  [{ seedCount: 0 }, /has no runs/],
  [{ seedCount: 2e9 }, /may have 64 variants and 10000 runs/],
])('%j is refused whole', async (input, message) => {
  const circuitId = await api.importText();
  const error = await api.error(START, inputOf({ circuitIds: [circuitId], ...input }));
  expect(error.message).toMatch(message);
  const { circuit } = await api.data(
    'query ($circuitId: ID!) { circuit(id: $circuitId) { runs { totalCount } } }',
    { circuitId },
  );
  expect(circuit.runs.totalCount).toBe(0);
});

test('a single run passes a study that holds every worker, and a cancel ends the study', async () => {
  const circuitId = await api.importText();
  const id = await start({ circuitIds: [circuitId], algorithms: [{ id: 'waits' }], seedCount: 3 });
  await follow(id, ({ counts }) => counts.running > 0);
  expect((await api.finish({ circuitId })).status).toBe('SUCCEEDED');
  expect((await study(id, STATE)).counts).toMatchObject({ running: 1, queued: 2 });

  const ended = follow(id);
  await api.data('mutation ($id: ID!) { cancelStudy(id: $id) { id } }', { id });
  expect(await ended).toMatchObject({ status: 'CANCELLED', counts: { cancelled: 3 } });
  await api.data('mutation ($id: ID!) { deleteStudy(id: $id) }', { id });
  const { runs } = await api.data(
    'query ($circuitId: ID!) { runs(filter: { circuitId: $circuitId }) { totalCount } }',
    { circuitId },
  );
  expect([await study(id, 'id'), runs.totalCount]).toEqual([null, 1]);
});

test('a study survives a kill', async () => {
  const id = await start({
    circuitIds: [await api.importText()],
    algorithms: [{ id: 'waits' }],
    timeLimitSeconds: 0.5,
    seedCount: 3,
  });
  await follow(id, ({ counts }) => counts.succeeded > 0);
  await api.service.stop('SIGKILL');
  await api.boot();
  expect(await follow(id)).toMatchObject({
    status: 'SUCCEEDED',
    counts: { total: 3, succeeded: 3 },
  });
});
