import fc from 'fast-check';
import { randomPartition } from '../../../src/algorithms/partition/balance/fill.js';
import { fm } from '../../../src/algorithms/partition/fm.js';
import { multilevel } from '../../../src/algorithms/partition/multilevel/multilevel.js';
import { MULTILEVEL_PRESETS } from '../../../src/algorithms/partition/multilevel/presets.js';
import { Random } from '../../../src/algorithms/random.js';
import {
  controlOf,
  costOf,
  graphOf,
  graphs,
  grid,
  gridNets,
  instanceOf,
  instances,
  metrics,
  range,
  stoppingAfter,
  violations,
} from './instances.js';

const ones = (count) => Array(count).fill(1);
const nets = gridNets(30, 20);
const unit = grid(30, 20);

/** Weights that fill `parts` bins of 1000 exactly, five to a bin. */
function perfectPacking(parts) {
  const random = new Random(3);
  const weights = range(parts).flatMap(() => {
    const four = range(4).map(() => 100 + random.int(120));
    return [...four, 1000 - four.reduce((sum, weight) => sum + weight)];
  });
  random.shuffle(weights);
  return instanceOf(graphOf(weights, gridNets(5, parts)), { shares: ones(parts), imbalance: 0 });
}

const AWKWARD = {
  'no vertices': () => instanceOf(graphOf([], [])),
  'one block': () => instanceOf(unit, { shares: [1] }),
  'no nets': () => instanceOf(graphOf(ones(3000), []), { shares: ones(3) }),
  'isolated vertices': () => instanceOf(graphOf(ones(2000), nets)),
  'all weights zero': () =>
    instanceOf(
      graphOf(
        Array(600).fill(0),
        nets,
        nets.map(() => 0),
      ),
      { shares: ones(3) },
    ),
  'empty, one-pin and repeated nets': () =>
    instanceOf(graphOf(ones(600), [[], [7], ...nets, ...nets])),
  'a vertex heavier than the window': () => instanceOf(graphOf([500, ...ones(599)], nets)),
  'imbalance 0': () => instanceOf(unit, { imbalance: 0 }),
  'imbalance 0 with unequal blocks': () => instanceOf(unit, { shares: [1, 2, 3, 4], imbalance: 0 }),
  'a block for every three vertices': () => instanceOf(unit, { shares: ones(200), imbalance: 0 }),
  'every vertex fixed': () => instanceOf(unit, { fixed: range(600).map((vertex) => vertex % 2) }),
  'a perfect packing': () => perfectPacking(6),
  'a net of 60,000 pins': () => instanceOf(graphOf(ones(60_000), [range(60_000), ...nets])),
};

describe.each([
  ['multilevel', multilevel, { ...MULTILEVEL_PRESETS.default, recombinations: 2, vCycles: 1 }],
  ['fm', fm, { starts: 3 }],
])('%s', (_, algorithm, effort) => {
  const solve = (instance, control = controlOf(), start?, metric = 'cut') =>
    algorithm(instance, { ...effort, metric }, control, start);

  test.each(Object.keys(AWKWARD))('is legal with %s', async (name) => {
    const instance = AWKWARD[name]();
    expect(violations(instance, await solve(instance))).toEqual([]);
  });

  test('never worsens a legal start, leaves it untouched, and reports the true cost', async () => {
    await fc.assert(
      fc.asyncProperty(instances(graphs(30, 300), 5), metrics, async (instance, metric) => {
        const start = randomPartition(instance, new Random(1));
        fc.pre(violations(instance, start).length === 0);
        const copy = start.slice();
        const reports = [];
        const control = controlOf(1, { report: (progress) => reports.push(progress) });
        const partition = await solve(instance, control, start, metric);
        const cost = costOf(instance, partition, metric);
        expect(violations(instance, partition)).toEqual([]);
        expect(cost).toBeLessThanOrEqual(costOf(instance, start, metric));
        expect(start).toEqual(copy);
        expect(reports.at(-1)).toMatchObject({ fraction: 1, metrics: { [metric]: cost } });
      }),
      { numRuns: 12 },
    );
  });

  test('repairs an illegal start', async () => {
    const instance = instanceOf(unit, { shares: ones(3), fixed: [2, 1] });
    expect(violations(instance, await solve(instance, controlOf(), new Int32Array(600)))).toEqual(
      [],
    );
  });

  test('gives the same bytes on any number of threads', async () => {
    const instance = instanceOf(grid(40, 30), { shares: ones(3) });
    const alone = await solve(instance, controlOf(5));
    expect([...(await solve(instance, controlOf(5, { threads: 3 })))]).toEqual([...alone]);
  });

  test.each([2, 3])('is legal in %i blocks whenever it is stopped', async (parts) => {
    const instance = instanceOf(grid(60, 50), { shares: ones(parts), imbalance: 0, fixed: [1, 0] });
    for (let polls = 0; polls < 600; polls = Math.ceil(1.8 * polls + 1)) {
      expect(violations(instance, await solve(instance, stoppingAfter(polls)))).toEqual([]);
    }
  });

  test('goes on until it is stopped when it may use all the time', async () => {
    let reports = 0;
    const shouldStop = () => reports >= 40;
    const control = controlOf(1, {
      usesAllTime: true,
      threads: 2,
      report: () => reports++,
      shouldStop,
    });
    const instance = instanceOf(unit);
    expect(violations(instance, await solve(instance, control))).toEqual([]);
    expect(reports).toBeGreaterThanOrEqual(40);
  });
});

test('fm ends where no single legal move helps', async () => {
  await fc.assert(
    fc.asyncProperty(instances(graphs(10, 25), 4, [100]), metrics, async (instance, metric) => {
      const partition = await fm(instance, { metric, starts: 1 }, controlOf());
      const neighbours = range(partition.length)
        .filter((vertex) => instance.fixedBlock[vertex] < 0)
        .flatMap((vertex) => range(instance.parts).map((block) => partition.with(vertex, block)));
      const least = Math.min(...neighbours.map((other) => costOf(instance, other, metric)));
      expect(costOf(instance, partition, metric)).toBe(least);
    }),
    { numRuns: 30 },
  );
});
