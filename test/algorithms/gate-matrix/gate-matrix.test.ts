import fc from 'fast-check';
import { circuitAt, run } from '../../../bench/in-thread.js';
import { analyseConvergence } from '../../../src/algorithms/gate-matrix/convergence.js';
import { arrangements } from '../../../src/algorithms/gate-matrix/order-chain.js';
import { NoisyRanking } from '../../../src/algorithms/markov/noisy-ranking.js';
import { Random } from '../../../src/algorithms/random.js';
import { DEFAULT_LIMITS } from '../../../src/domain/limits.js';
import { readCircuit } from '../../../src/formats/read-circuit.js';
import { example } from '../../support/circuits.js';
import { describeWith, shared } from '../../support/requirements.js';
import { posed } from '../../support/solving.js';

const matrixAt = (file) => readCircuit(circuitAt(file).files).gateMatrix;

/** Tracks and net length, counted column by column. */
function costsOf(rows, order) {
  const spans = rows[0]
    .map((_, net) => order.map((gate) => rows[gate][net]))
    .map((own) => [own.indexOf(1), own.lastIndexOf(1)]);
  const over = (column) =>
    spans.filter(([first, last]) => first <= column && column <= last).length;
  return [
    Math.max(...order.map((_, column) => over(column))),
    spans.reduce((sum, [first, last]) => sum + last - first, 0),
  ];
}

test('a shuffled chain of 600 nets gets two tracks', async () => {
  const places = new Random(1).permutation(601);
  const rows = Array.from(places, (place) =>
    Array.from({ length: 600 }, (_, net) => Number(net === place || net + 1 === place)).join(' '),
  );
  const problem = posed('gate-matrix', { 'm.gm': `${rows.length} 600\n${rows.join('\n')}` });
  const { metrics } = await problem.run({ parameters: { sweeps: 0.1 } });
  expect(metrics).toEqual({ tracks: 2, wirelength: 600 });
});

test('beam finds the best of all orders, and its tracks hold the wires', async () => {
  const row = fc.array(fc.constantFrom(0, 0, 1), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 6, size: 'max' }), async (rows) => {
      const text = `${rows.length} 8\n${rows.map((own) => own.join(' ')).join('\n')}`;
      const circuit = {
        name: 'm',
        limits: DEFAULT_LIMITS,
        files: [{ name: 'm.txt', bytes: Buffer.from(text) }],
      };
      const [best] = arrangements(rows.length)
        .map((order) => costsOf(rows, order))
        .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
      const { report, data, detail } = await run(circuit, { problem: 'gate-matrix' });
      expect([report.metrics.map(({ value }) => value), costsOf(rows, [...data])]).toEqual([
        best,
        best,
      ]);
      const cells = detail.wires.flatMap(({ track, columns }) =>
        Array.from(
          { length: columns.at(-1) - columns[0] + 1 },
          (_, step) => `${track} ${columns[0] + step}`,
        ),
      );
      expect([detail.tracks, new Set(cells).size]).toEqual([best[0], cells.length]);
    }),
    { numRuns: 20 },
  );
});

test("noisy rankings give the paper's Eq. 7, and sum to 1", () => {
  expect(new NoisyRanking([0.2, 0.5], 1).chanceOf([0])).toBeCloseTo(0.7 ** 2 / 2, 12);
  const ranking = new NoisyRanking([0, 0.1, 0.1, 0.75, 0.9], 1);
  expect(
    arrangements(5, 3).reduce((sum, leaders) => sum + ranking.chanceOf(leaders), 0),
  ).toBeCloseTo(1, 12);
});

test.each([2, 3])('with a window of %d, the chain predicts what the algorithms do', (window) => {
  const { classes } = analyseConvergence(matrixAt(example('latch.gm')), {
    window,
    trials: 1000,
    seed: 1,
  });
  for (const { exact, estimate, standardError } of classes.flatMap((own) => [
    own.genericSe,
    own.randomSearch,
  ])) {
    expect(Math.abs(exact - estimate)).toBeLessThan(4 * standardError);
  }
  expect(classes[0].genericSe.exact).toBeLessThan(classes[0].randomSearch.exact);
});

describeWith(['shared'], 'on the public matrices', () => {
  test("x2 gives the classes and the random-search column of Mao and Hu's Table I", () => {
    const matrix = matrixAt(shared('benchmarks/gate-matrix/x2.txt'));
    const { classes } = analyseConvergence(matrix, { window: 2, trials: 0, seed: 1 });
    expect(classes.map(({ states }) => states)).toEqual([
      16, 16, 24, 16, 8, 72, 56, 56, 32, 16, 8, 16, 64, 32, 32, 64, 48, 16, 48, 48, 32,
    ]);
    const printed = [
      116.13, 116.13, 79.16, 118.54, 220, 25.65, 30.34, 32.03, 54.29, 106.58, 219.63, 117.52, 27.59,
      54.86, 55.66, 29.81, 43.74, 117.52, 36.73, 36.83, 61.27,
    ];
    classes.forEach(({ randomSearch }, own) =>
      expect(Math.abs(randomSearch.exact - printed[own])).toBeLessThan(0.02),
    );
  });

  test.each([
    ['NWRS5', 12],
    ['Miller', 13],
    ['SP2', 19],
  ])('%s takes its best known %d tracks', async (name, tracks) => {
    const { detail } = await run(circuitAt(shared(`benchmarks/gate-matrix/${name}.txt`)), {
      problem: 'gate-matrix',
      effort: 'fast',
    });
    expect(detail.tracks).toBe(tracks);
  });
});
