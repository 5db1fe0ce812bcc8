import { metricsOf, served } from '../support/api.js';
import { example } from '../support/circuits.js';

const api = served();
const problem = 'floorplan';
let circuitId;
beforeAll(async () => {
  circuitId = await api.upload(
    ...['blocks', 'nets', 'pl'].map((ending) => example(`macros.${ending}`)),
  );
});

const STEER =
  'mutation ($id: ID!, $input: SteeringCommandInput!) { steerRun(id: $id, input: $input) { id } }';
const FRONTS = 'subscription ($id: ID!) { runProgress(id: $id) { snapshot { front } } }';
const RESULT = `status hypervolume front { legal metrics { id value } terms { costModel limit } files { url } }
  steering { action terms { costModel goal limit } improve member near mutations generation }`;
const objective = { terms: [{ costModel: 'area' }, { costModel: 'hpwl' }] };
const endless = () => ({
  circuitId,
  problem,
  algorithm: 'explorer',
  objective,
  parameters: { generations: 1e9 },
});
const steer = (id, input) => api.data(STEER, { id, input });
const costsOf = ({ front }) => front.map(metricsOf);

async function firstFront(id) {
  for await (const { data } of api.subscribe(FRONTS, { id })) {
    if (data.runProgress.snapshot?.front) return data.runProgress.snapshot.front;
  }
}

async function finished(id) {
  await steer(id, { action: 'FINISH' });
  await api.follow(id);
  return api.run(id, RESULT);
}

test('a floorplan is served typed and paged, with a summary of its circuit', async () => {
  const { circuit, solution } = await api.finish(
    { circuitId, problem, algorithm: 'rectangular-dual', effort: 'FAST' },
    `circuit { blockDesign { blocks pads nets pins } }
     solution { legal metrics { id value } ... on FloorplanSolution {
       chip { width height } optimalityGap slicingExpression pads { totalCount }
       blocks(first: 3) { totalCount nodes { name x y width height orientation soft } }
       pins(first: 2) { totalCount nodes { name net } } adjacencies { nodes { kept } } } }`,
  );
  const { blocks, pads, pins } = circuit.blockDesign;
  expect(solution).toMatchObject({
    legal: true,
    blocks: { totalCount: blocks, nodes: [{ name: 'm0' }, { name: 'm1' }, { name: 'm2' }] },
    pads: { totalCount: pads },
    pins: {
      totalCount: pins,
      nodes: [
        { name: 'm0', net: 'n0' },
        { name: 'p0', net: 'n0' },
      ],
    },
    adjacencies: { nodes: expect.arrayContaining([{ kept: true }]) },
  });
  expect(solution.chip.width * solution.chip.height).toBeCloseTo(metricsOf(solution).area);
});

test('steering moves the front, and the final one is judged under the last limits', async () => {
  const run = (steering) =>
    api.finish({ ...endless(), parameters: { generations: 6000 }, steering }, RESULT);
  const aim = (term) => run([{ action: 'AIM', terms: [term], generation: 200 }]);
  const least = (result, id) => Math.min(...costsOf(result).map((costs) => costs[id]));
  const [forArea, forWire] = [
    await aim({ costModel: 'hpwl', goal: 1e12 }),
    await aim({ costModel: 'area', goal: 1e12 }),
  ];
  expect(least(forArea, 'area')).toBeLessThan(least(forWire, 'area'));
  expect(least(forWire, 'hpwl')).toBeLessThan(0.9 * least(forArea, 'hpwl'));

  const early = await run([{ action: 'FINISH', generation: 200 }]);
  const climb = { action: 'CLIMB', member: 0, improve: ['hpwl'], generation: 200 };
  expect(least(await run([climb, { action: 'FINISH' }]), 'hpwl')).toBeLessThan(
    0.9 * least(early, 'hpwl'),
  );

  const limit = least(early, 'area');
  const limited = await aim({ costModel: 'area', limit });
  expect(limited.front[0].terms[0].limit).toBe(limit);
  expect(costsOf(limited).filter(({ area }) => area > limit)).toEqual([]);
});

test('a run that is steered live replays from its record, and its members are full solutions', async () => {
  const id = await api.start(endless());
  const [near] = await firstFront(id);
  await steer(id, { action: 'CLIMB', near, improve: ['area'], mutations: 300 });
  await steer(id, { action: 'AIM', terms: [{ costModel: 'hpwl', limit: 2 * near[1] }] });
  const live = await finished(id);
  expect(live.status).toBe('SUCCEEDED');
  expect(live.steering.map(({ generation }) => generation > 0)).toEqual([true, true, true]);

  const replay = await api.finish({ ...endless(), steering: live.steering }, RESULT);
  expect([costsOf(replay), replay.steering]).toEqual([costsOf(live), live.steering]);

  const startFromMember = live.front.length - 1;
  const member = live.front[startFromMember];
  expect(await (await fetch(member.files[1].url)).text()).toContain('<svg');
  const request = { algorithm: 'cluster-growth', objective: { terms: [{ costModel: 'hpwl' }] } };
  const next = await api.finish({
    circuitId,
    problem,
    ...request,
    startFromRunId: id,
    startFromMember,
  });
  expect(metricsOf(next.solution).hpwl).toBeLessThanOrEqual(metricsOf(member).hpwl);
  expect(await api.error(STEER, { id, input: { action: 'FINISH' } })).toMatchObject({
    code: 'CONFLICT',
  });
});

test('after a crash a run repeats its steering at the same generations', async () => {
  const id = await api.start(endless());
  await firstFront(id);
  await steer(id, { action: 'CLIMB', member: 0, mutations: 100 });
  let generation = null;
  while (generation === null)
    [{ generation }] = (await api.run(id, 'steering { generation }')).steering;
  await api.service.stop('SIGKILL');
  await api.boot();
  const resumed = await finished(id);
  expect(resumed.steering[0].generation).toBe(generation);
  expect(costsOf(await api.finish({ ...endless(), steering: resumed.steering }, RESULT))).toEqual(
    costsOf(resumed),
  );
});

test.each([
  [{ algorithm: 'packing', parameters: {} }, { action: 'FINISH' }, /made by .*explorer/],
  [{}, { action: 'AIM', terms: [{ costModel: 'aera' }] }, /no term "aera"/],
  [{}, { action: 'AIM', terms: [{ costModel: 'area', goal: 2, limit: 1 }] }, /above its limit/],
  [{}, { action: 'CLIMB' }, /member or near/],
  [{}, { action: 'CLIMB', near: [1] }, /1 values for 2 terms/],
])('%j with %j is refused', async (request, command, reason) => {
  expect((await api.refusal({ ...endless(), ...request, steering: [command] })).message).toMatch(
    reason,
  );
});
