import fc from 'fast-check';
import { bandOf, curveOf, timeToTarget } from '../../../src/algorithms/study/convergence.js';
import { judgeStudy } from '../../../src/algorithms/study/judge-study.js';
import { holm, mannWhitney } from '../../../src/algorithms/study/rank-test.js';
import { spreadOf } from '../../../src/algorithms/study/spread.js';

describe('the Mann-Whitney test', () => {
  test("gives the permeability example of Hollander and Wolfe's Nonparametric Statistical Methods", () => {
    const term = [0.8, 0.83, 1.89, 1.04, 1.45, 1.38, 1.91, 1.64, 0.73, 1.46];
    const { u, pValue } = mannWhitney(term, [1.15, 0.88, 0.9, 0.74, 1.21]);
    expect(u).toBe(35);
    expect(pValue / 2).toBeCloseTo(0.1272, 4);
  });

  test("gives SciPy 1.17's exact and asymptotic values", () => {
    expect(mannWhitney([19, 22, 16, 29, 24], [20, 11, 17, 12])).toEqual({
      u: 17,
      pValue: expect.closeTo(0.111111111, 8),
      effectSize: expect.closeTo(0.15, 12),
    });
    const first = Array.from({ length: 30 }, (_, i) => (i * 7) % 23);
    const second = Array.from({ length: 25 }, (_, i) => ((i * 5) % 19) + 6);
    expect(mannWhitney(first, second)).toMatchObject({
      u: 271.5,
      pValue: expect.closeTo(0.0813447, 6),
    });
  });

  test("keeps SciPy's digits where samples lie far apart", () => {
    const from = (first) => Array.from({ length: 100 }, (_, i) => first + i);
    expect(mannWhitney(from(0), from(100)).pValue / 2.562143669e-34).toBeCloseTo(1, 4);
  });

  test('equals a count over all regroupings, with ties and infinities', () => {
    const sample = fc.array(fc.constantFrom(0, 1, 2, 3, Infinity), { minLength: 1, maxLength: 5 });
    const uOf = (a, b) =>
      a.flatMap((x) => b.map((y) => (x > y ? 1 : x === y ? 0.5 : 0))).reduce((s, v) => s + v);
    fc.assert(
      fc.property(sample, sample, (a, b) => {
        const all = [...a, ...b];
        const off = (x, y) => Math.abs(uOf(x, y) - (a.length * b.length) / 2);
        const offs = Array.from({ length: 2 ** all.length }, (_, mask) =>
          [1, 0].map((side) => all.filter((_, bit) => ((mask >> bit) & 1) === side)),
        )
          .filter(([x]) => x.length === a.length)
          .map(([x, y]) => off(x, y));
        const p = offs.filter((value) => value >= off(a, b)).length / offs.length;
        expect(mannWhitney(a, b)).toMatchObject({ u: uOf(a, b), pValue: expect.closeTo(p, 12) });
      }),
    );
  });

  test('finds nothing between large samples of one value', () => {
    expect(mannWhitney(Array(30).fill(4), Array(30).fill(4))).toMatchObject({
      pValue: 1,
      effectSize: 0.5,
    });
  });
});

test("Holm's correction multiplies by the tests left, and never falls", () => {
  expect(holm([0.01, 0.04, 0.03, 0.005])).toEqual(
    [0.03, 0.06, 0.06, 0.02].map((p) => expect.closeTo(p, 12)),
  );
  expect(holm([0.6, 0.9])).toEqual([1, 1]);
});

test("quartiles are NumPy's", () => {
  expect(spreadOf([41, 7, 36, 15, 39, 40])).toEqual({
    best: 7,
    lowerQuartile: 20.25,
    median: 37.5,
    upperQuartile: 39.75,
    worst: 41,
  });
});

test('a curve drops what a run reported but did not keep', () => {
  const reported = [
    [1, 2],
    [2, 11],
    [3, 14],
    [4, 12],
  ];
  expect(curveOf(reported, [5, 10])).toEqual([
    [3, 14],
    [4, 12],
    [5, 10],
  ]);
});

test('bands and times to target follow the curves', () => {
  const curves = [
    [
      [1, 9],
      [2, 5],
    ],
    [
      [2, 8],
      [4, 4],
    ],
    [
      [1, 7],
      [6, 7],
    ],
  ];
  const band = bandOf(curves, 1);
  expect([band[0], band.at(-1)]).toMatchObject([
    { seconds: 2, best: 5, median: 7, worst: 8 },
    { seconds: 6, best: 4, median: 5, worst: 7 },
  ]);
  const runs = curves.map((curve) => ({ curve, seconds: 6 }));
  expect(timeToTarget(runs, 5)).toEqual({
    reachedShare: 2 / 3,
    medianSeconds: 4,
    expectedSeconds: 6,
  });
  expect(timeToTarget(runs, 4)).toMatchObject({ medianSeconds: undefined, expectedSeconds: 16 });
});

describe('a study', () => {
  const variants = ['a', 'b', 'c'].map((label) => ({ label, algorithm: label, parameters: {} }));
  const design = { circuits: [{ id: '1', name: 'one' }], variants, metrics: ['hypervolume'] };
  const samples = [0, 1, 2].flatMap((cell) =>
    [1, 2, 3, 4, 5, 6].map((seed) => {
      const value = [10 + seed, 20 + seed, 0][cell];
      const values = { cut: value, hypervolume: value };
      return { cell, seed, legal: cell < 2, seconds: 1, values, trace: {} };
    }),
  );
  const judge = (metric) =>
    judgeStudy(design, samples, { metric, targetGap: 0.1, significance: 0.05 });

  test('ranks runs that are not legal last, however low their cost', () => {
    const { cells, comparisons, standings } = judge('cut');
    expect(cells.map((cell) => [cell.legalShare, cell.value?.median])).toEqual([
      [1, 13.5],
      [1, 23.5],
      [0, undefined],
    ]);
    expect(cells[0].timeToTarget).toMatchObject({ target: 12.1, reachedShare: 1 / 3 });
    // Two of the 924 regroupings are as extreme, and there are three tests.
    expect(comparisons[0]).toMatchObject({
      effectSize: 1,
      adjustedPValue: expect.closeTo(6 / 924, 12),
    });
    expect(standings.map(({ variant, wins, losses }) => [variant.label, wins, losses])).toEqual([
      ['a', 2, 0],
      ['b', 1, 1],
      ['c', 0, 2],
    ]);
  });

  test('sets no hypervolumes side by side where the objectives differ', () => {
    const judging = { metric: 'cut', targetGap: 0, significance: 0.05 };
    const { cells } = judgeStudy({ ...design, metrics: ['cut'] }, samples, judging);
    expect(cells[0].hypervolume).toBeUndefined();
    expect(judge('cut').cells[0].hypervolume.median).toBe(13.5);
  });

  test('takes a greater hypervolume as better', () => {
    const { cells, standings } = judge('hypervolume');
    expect(cells[1].value).toMatchObject({ best: 26, worst: 21 });
    expect(cells[1].timeToTarget).toMatchObject({ target: 23.4, reachedShare: 0.5 });
    expect(standings.map(({ variant }) => variant.label)).toEqual(['b', 'a', 'c']);
  });
});
