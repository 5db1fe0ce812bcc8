import {
  circuitOf,
  everyLegalPartition,
  minimise,
  randomBench,
  randomHgr,
  run,
} from './running.js';

const leastCost = (reports) => Math.min(...reports.map(({ cost }) => cost));

const plain = circuitOf({ 'a.hgr': randomHgr(3, 12, 18) });
const weighted = circuitOf({
  'b.hgr': randomHgr(5, 9, 14, 5),
  'b.fix': [2, -1, -1, -1, 0, -1, -1, -1, -1].join('\n'),
});
const netlist = circuitOf({ 'c.bench': randomBench(2, 8) });
const WIDE_NETS = 'blocks > 1 ? pins ^ 3 / weight : 0';

const cases = [
  ['a per-net expression', plain, { imbalance: 10 }, minimise(WIDE_NETS)],
  [
    'a cost that pays for cutting',
    plain,
    { imbalance: 0 },
    minimise('(blocks - 1) * (2.5 - pins)'),
  ],
  [
    'a cost that is not monotone, with weights and fixed vertices',
    weighted,
    { parts: 3, imbalance: 6 },
    minimise('blocks == 2 ? pins : blocks == 3 ? -weight : 0'),
  ],
  ['a total', plain, { imbalance: 30 }, minimise('abs(cut - 24) + imbalance')],
  [
    'a limit',
    plain,
    { imbalance: 10 },
    minimise('-cut', { costModel: 'cut', weight: 0, limit: 25 }),
  ],
  [
    'a lexicographic objective',
    netlist,
    { imbalance: 10 },
    { ...minimise('delay', 'power'), aggregator: 'lexicographic' },
  ],
  [
    'a fuzzy objective',
    netlist,
    { imbalance: 20 },
    { ...minimise('cut', 'power', 'delay', 'imbalance'), aggregator: 'owa' },
  ],
  ['sleep time', netlist, { imbalance: 20 }, minimise('sleep-time')],
];

describe.each(cases)('%s', (_, circuit, options, objective) => {
  let optimum;
  beforeAll(() => {
    optimum = leastCost([...everyLegalPartition(circuit, { options, objective })]);
  });

  test.each(['multilevel', 'tabu', 'annealing'])('is minimised by %s', async (algorithm) => {
    const parameters = algorithm === 'multilevel' ? { rounds: 1 } : {};
    const result = await run(circuit, {
      algorithm,
      parameters,
      options,
      objective,
      effort: 'fast',
    });
    expect(result.violations).toEqual([]);
    expect(result.cost).toBeCloseTo(optimum, 9);
  });
});

describe('a cost whose optimum is not that of the cut', () => {
  const request = { options: { imbalance: 10 }, objective: minimise(WIDE_NETS) };
  const reports = [...everyLegalPartition(plain, request)];

  test('is worse on every minimum cut', () => {
    const cutOf = ({ metrics }) => metrics.find(({ id }) => id === 'cut').value;
    const leastCut = Math.min(...reports.map(cutOf));
    const minimumCuts = reports.filter((report) => cutOf(report) === leastCut);
    expect(leastCost(minimumCuts)).toBeGreaterThan(leastCost(reports));
  });

  test.each(['genetic', 'sleep-genetic', 'sime', 'stochastic-evolution', 'random-search'])(
    'is minimised by %s',
    async (algorithm) => {
      const result = await run(plain, { ...request, algorithm, effort: 'fast' });
      expect(result.cost).toBeCloseTo(leastCost(reports), 9);
    },
  );
});

test.each([
  ['power-fm', 'power'],
  ['sleep-genetic', 'sleep-composite'],
])('%s minimises %s unless told otherwise', async (algorithm, costModel) => {
  const options = { imbalance: 10 };
  const all = everyLegalPartition(netlist, { options, objective: minimise(costModel) });
  const result = await run(netlist, { algorithm, options, effort: 'fast' });
  expect(result.metrics[costModel]).toBeCloseTo(leastCost([...all]), 9);
});
