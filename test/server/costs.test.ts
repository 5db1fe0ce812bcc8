import { metricsOf, served } from '../support/api.js';
import { example } from '../support/circuits.js';

const api = served('--plugin', example('plugin'));

const REGISTER = `mutation ($input: RegisterCostModelInput!) {
  registerCostModel(input: $input) { id version perNet total summary }
}`;
const register = async (input) =>
  (await api.data(REGISTER, { input: { problem: 'partition', ...input } })).registerCostModel;
const EVALUATE = `query ($input: EvaluateInput!) { evaluate(input: $input) {
  legal violations membership cost metrics { id value } terms { costModel value lowerBound goal membership }
} }`;
const evaluate = async (input) => (await api.data(EVALUATE, { input })).evaluate;
const terms = (...ids) => ({ terms: ids.map((costModel) => ({ costModel })) });

// Twelve vertices on two rings of small nets, crossed by three wide nets.
const NETS = [
  [1, 2],
  [2, 3],
  [3, 4],
  [4, 5],
  [5, 6],
  [6, 1],
  [7, 8],
  [8, 9],
  [9, 10],
  [10, 11],
  [11, 12],
  [12, 7],
  [1, 2, 3, 7, 8, 9],
  [4, 5, 6, 10, 11, 12],
  [1, 2, 3, 7, 8],
];
const cutNets = (mask) =>
  NETS.filter((net) => new Set(net.map((vertex) => (mask >> (vertex - 1)) & 1)).size > 1);
const BISECTIONS = [...Array(2 ** 12).keys()]
  .filter((mask) => mask.toString(2).replaceAll('0', '').length === 6)
  .map((mask) => ({
    cut: cutNets(mask).length,
    pins: cutNets(mask).reduce((sum, net) => sum + net.length, 0),
  }));
const least = (cost, among = BISECTIONS) => Math.min(...among.map(cost));

let circuitId: string;
beforeAll(async () => {
  circuitId = await api.importText(
    `${NETS.length} 12\n${NETS.map((net) => net.join(' ')).join('\n')}\n`,
    'rings.hgr',
  );
  await register({ id: 'cut-pins', perNet: 'blocks > 1 ? pins : 0' });
});

test.each(['multilevel', 'tabu', 'annealing', 'late-acceptance'])(
  '%s drives a registered cost to its brute-force optimum, which is not that of the cut',
  async (algorithm) => {
    const { solution } = await api.finish({ circuitId, algorithm, objective: terms('cut-pins') });
    expect(metricsOf(solution)['cut-pins']).toBe(least(({ pins }) => pins));
    expect(metricsOf(solution).cut).toBeGreaterThan(least(({ cut }) => cut));
  },
);

test('a limit is kept, and one that cannot be kept is a violation', async () => {
  const limited = (limit) => ({
    terms: [{ costModel: 'cut-pins' }, { costModel: 'cut', weight: 0, limit }],
  });
  const { solution } = await api.finish({ circuitId, objective: limited(3) });
  expect(metricsOf(solution)['cut-pins']).toBe(
    least(
      ({ pins }) => pins,
      BISECTIONS.filter(({ cut }) => cut <= 3),
    ),
  );
  expect(await api.finish({ circuitId, objective: limited(2) })).toMatchObject({
    error: { code: 'ILLEGAL_SOLUTION' },
    solution: { violations: ['cut is 3, above its limit 2'] },
  });
});

test('a Pareto run returns the brute-force front, each member a full solution', async () => {
  const run = await api.finish(
    { circuitId, objective: { ...terms('cut', 'cut-pins'), aggregator: 'pareto' } },
    'id hypervolume front { member legal terms { value } files { url } }',
  );
  const undominated = BISECTIONS.filter(
    (a) =>
      !BISECTIONS.some(
        (b) => b.cut <= a.cut && b.pins <= a.pins && b.cut + b.pins < a.cut + a.pins,
      ),
  );
  const expected = new Set(undominated.map(({ cut, pins }) => `${cut},${pins}`));
  expect(run.front.map((member) => member.terms.map(({ value }) => value).join()).sort()).toEqual(
    [...expected].sort(),
  );
  expect(run.hypervolume).toBeGreaterThan(0);

  const { member, files, terms: values } = run.front.at(-1);
  const file = { name: 'member', content: await (await fetch(files[0].url)).text() };
  for (const input of [
    { runId: run.id, member },
    { circuitId, problem: 'partition', file },
  ]) {
    expect(metricsOf(await evaluate(input)).cut).toBe(values[0].value);
  }
});

test('a new version serves new runs, and old runs keep theirs', async () => {
  expect(await register({ id: 'scaled', total: '10 * cut' })).toMatchObject({
    version: '1',
    summary: '10 * cut',
  });
  const old = await api.finish(
    { circuitId, objective: terms('scaled') },
    'id components { id version }',
  );
  expect(await register({ id: 'scaled', total: '100 * cut + 0 * cut_pins' })).toMatchObject({
    version: '2',
  });

  expect(old.components).toContainEqual({ id: 'scaled', version: '1' });
  expect(metricsOf(await evaluate({ runId: old.id })).scaled).toBe(30);
  expect(metricsOf(await evaluate({ runId: old.id, objective: terms('scaled') })).scaled).toBe(300);
});

test('an uploaded solution is scored under a fuzzy objective', async () => {
  const file = { name: 'rings.part', content: '0\n'.repeat(6) + '1\n'.repeat(6) };
  const objective = {
    terms: [
      { costModel: 'cut', goal: 12 },
      { costModel: 'wide-net-cut', goal: 34 },
    ],
    aggregator: 'owa',
    parameters: { beta: 0.5 },
  };
  const result = await evaluate({ circuitId, problem: 'partition', file, objective });
  expect(result.terms).toEqual([
    { costModel: 'cut', value: 3, lowerBound: 0, goal: 12, membership: 0.75 },
    { costModel: 'wide-net-cut', value: 17, lowerBound: 0, goal: 34, membership: 0.5 },
  ]);
  expect(result.membership).toBeCloseTo(0.5 * 0.5 + 0.5 * 0.625);
});

test.each([
  [
    { perNet: 'blocks > 1 ? pinz : 0' },
    { code: 'INVALID_EXPRESSION', column: 14 },
    'Did you mean "pins"?',
  ],
  [{ total: 'cut + cut-pins' }, { code: 'INVALID_EXPRESSION', column: 11 }, 'unknown name "pins"'],
  [{ total: 'mine + 1' }, { code: 'INVALID_EXPRESSION' }, 'cannot use itself'],
  [{ perNet: '1', total: '1' }, { code: 'BAD_USER_INPUT' }, 'exactly one'],
  [{ id: 'cut', perNet: '1' }, { code: 'CONFLICT' }, 'netkiln/partition'],
  [{ id: 'no spaces', perNet: '1' }, { code: 'BAD_USER_INPUT' }, 'an id is'],
  [
    { perNet: '1+'.repeat(1000) + '1' },
    { code: 'LIMIT_EXCEEDED', limit: 'expressionLength' },
    'is 1000',
  ],
])('registering %j is refused', async (input, expected, message) => {
  expect(
    await api.error(REGISTER, { input: { id: 'mine', problem: 'partition', ...input } }),
  ).toMatchObject({
    ...expected,
    message: expect.stringContaining(message),
  });
});
