import { served } from '../support/api.js';
import { example, FAULTY_PLUGIN } from '../support/circuits.js';

const api = served('--plugin', FAULTY_PLUGIN);
const START = 'mutation ($input: StartFlowInput!) { startFlow(input: $input) { id } }';
const FLOW =
  'status error { code message } steps { problem run { id status startFromRunId solution { legal } } }';

const start = async (input) => (await api.data(START, { input })).startFlow.id;

/** The flow when it has ended, or as soon as `until` holds. */
async function follow(id, until = undefined) {
  let flow;
  for await (const { data, errors } of api.subscribe(
    `subscription ($id: ID!) { flowProgress(id: $id) { ${FLOW} } }`,
    { id },
  )) {
    expect(errors).toBeUndefined();
    flow = data.flowProgress;
    if (until?.(flow)) break;
  }
  return flow;
}

const statuses = (flow) => [flow.status, ...flow.steps.map(({ run }) => run?.status)];
const around = (algorithm, more = {}) => [
  { problem: 'partition' },
  { problem: 'partition', algorithm, ...more },
  { problem: 'partition' },
];

test('pruning leaves the finished steps of a flow that goes on', async () => {
  const id = await start({ circuitId: await api.importText(), steps: around('waits') });
  await follow(id, ({ steps }) => steps[1].run);
  const prune = 'mutation { pruneRuns(endedBefore: "2999-01-01T00:00:00Z") }';
  expect(await api.data(prune)).toEqual({ pruneRuns: 0 });
  await api.data(`mutation { cancelFlow(id: "${id}") { id } }`);
  expect(await api.data(prune)).toEqual({ pruneRuns: 2 });
});

test.each([
  ['cells', ['soc.bench']],
  ['hierarchical', ['soc.bench']],
  ['macros', ['macros.blocks', 'macros.nets', 'macros.pl']],
])('%s runs from one mutation, and each step records the one before', async (name, files) => {
  const flow = await follow(
    await start({ circuitId: await api.upload(...files.map(example)), flow: name, effort: 'FAST' }),
  );
  expect(flow).toMatchObject({ status: 'SUCCEEDED', error: null });
  const runs = flow.steps.map(({ run }) => run);
  expect(runs.map((run) => [run.solution.legal, run.startFromRunId])).toEqual(
    runs.map((_, step) => [true, runs[step - 1]?.id ?? null]),
  );
  if (name !== 'macros') return;

  const area = 'metrics { id value } files { url }';
  const routed = await api.run(
    runs[1].id,
    `solution { ${area} ... on MacroRouteSolution { layout { width height } channels(first: 1) { nodes { density } } channelRoutes { totalCount } } }`,
  );
  const compacted = await api.run(
    runs[2].id,
    `solution { ${area} ... on CompactSolution { layout { width height blocks { totalCount } } } }`,
  );
  expect([
    routed.solution.channelRoutes.totalCount,
    compacted.solution.layout.blocks.totalCount,
  ]).toEqual([56, 14]);
  for (const [step, { solution }] of [routed, compacted].entries()) {
    const { evaluate } = await api.data(
      'query ($id: ID!) { evaluate(input: { runId: $id }) { legal metrics { id value } } }',
      { id: runs[step + 1].id },
    );
    expect(evaluate).toEqual({ legal: true, metrics: solution.metrics });
  }
  for (const { metrics, layout, files: own } of [routed.solution, compacted.solution]) {
    expect(metrics).toContainEqual({ id: 'area', value: layout.width * layout.height });
    for (const { url } of own) expect((await fetch(url)).status).toBe(200);
  }
});

test('a failed step ends the flow, and earlier results stay', async () => {
  const flow = await follow(
    await start({ circuitId: await api.importText(), steps: around('throws') }),
  );
  expect(statuses(flow)).toEqual(['FAILED', 'SUCCEEDED', 'FAILED', undefined]);
  expect(flow.error).toMatchObject({
    code: 'PLUGIN_FAILED',
    message: expect.stringMatching(/^step 2: /),
  });
  expect(flow.steps[0].run.solution.legal).toBe(true);
});

test('a cancel ends the step under way and starts no more, and a deletion takes the runs along', async () => {
  const id = await start({ circuitId: await api.importText(), steps: around('waits') });
  await follow(id, ({ steps }) => steps[1].run);
  const { cancelFlow } = await api.data(`mutation ($id: ID!) { cancelFlow(id: $id) { ${FLOW} } }`, {
    id,
  });
  expect(statuses(cancelFlow)).toEqual(['CANCELLED', 'SUCCEEDED', 'CANCELLED', undefined]);
  await api.data('mutation ($id: ID!) { deleteFlow(id: $id) }', { id });
  expect(await api.run(cancelFlow.steps[0].run.id)).toBeNull();
});

test.each(['SIGKILL', 'SIGTERM'])(
  'a flow goes on after %s, without repeating a finished step',
  async (signal) => {
    const id = await start({
      circuitId: await api.importText(),
      steps: around('waits', { timeLimitSeconds: 1.5 }),
    });
    const before = await follow(id, ({ steps }) => steps[1].run);
    await api.service.stop(signal);
    await api.boot();
    const after = await follow(id);
    expect(statuses(after)).toEqual(Array(4).fill('SUCCEEDED'));
    expect(after.steps[0].run.id).toBe(before.steps[0].run.id);
  },
);

test('a restart does not repeat a finished step whose run was deleted', async () => {
  const id = await start({
    circuitId: await api.importText(),
    steps: around('waits', { timeLimitSeconds: 1.5 }),
  });
  const before = await follow(id, ({ steps }) => steps[1].run);
  await api.data('mutation ($id: ID!) { deleteRun(id: $id) }', { id: before.steps[0].run.id });
  await api.service.stop('SIGKILL');
  await api.boot();
  expect(statuses(await follow(id))).toEqual(['SUCCEEDED', undefined, 'SUCCEEDED', 'SUCCEEDED']);
});

test('deleting a circuit with its runs takes a running flow along', async () => {
  const circuitId = await api.importText();
  const id = await start({ circuitId, steps: around('waits') });
  await follow(id, ({ steps }) => steps[1].run);
  await api.data('mutation ($circuitId: ID!) { deleteCircuit(id: $circuitId, withRuns: true) }', {
    circuitId,
  });
  expect(await api.data('query ($id: ID!) { flow(id: $id) { id } }', { id })).toEqual({
    flow: null,
  });
});

test.each([5, { partition: [2] }])('the options %j are refused', async (options) => {
  const input = { circuitId: await api.importText(), steps: [{ problem: 'partition' }], options };
  expect((await api.error(START, { input })).message).toMatch(/must be an object/);
});

test('steps that do not follow from each other are refused, and nothing is stored', async () => {
  const count = async () => (await api.data('{ flows { totalCount } }')).flows.totalCount;
  const [circuitId, before] = [await api.upload(example('soc.bench')), await count()];
  const { message } = await api.error(START, {
    input: { circuitId, steps: [{ problem: 'place' }, { problem: 'compact' }] },
  });
  expect(message).toBe('step 2: a solution of place gives compact no start');
  expect(await count()).toBe(before);
});

test('a circuit with a netlist has a shape', async () => {
  const query =
    'query ($id: ID!) { circuit(id: $id) { free: shape { area } bound: shape(redShift: 5) { area factors { redShift } shapes { rows } } } }';
  const { free, bound } = (await api.data(query, { id: await api.upload(example('soc.bench')) }))
    .circuit;
  expect(bound.area).toBeGreaterThan(free.area);
  expect((await api.data(query, { id: await api.importText() })).circuit.free).toBeNull();
});
