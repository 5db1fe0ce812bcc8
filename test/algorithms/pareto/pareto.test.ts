import fc from 'fast-check';
import { Front } from '../../../src/algorithms/pareto/front.js';
import { hypervolume } from '../../../src/algorithms/pareto/hypervolume.js';
import { preferable } from '../../../src/algorithms/pareto/preference.js';

const point = (axes) => fc.array(fc.nat(5), { minLength: axes, maxLength: axes });
const FREE = { goals: Array(3).fill(-Infinity), limits: Array(3).fill(Infinity) };
const dominates = (x, y, axes = [...x.keys()]) =>
  axes.every((i) => x[i] <= y[i]) && axes.some((i) => x[i] < y[i]);

test("preference is the paper's three cases", () => {
  fc.assert(
    fc.property(point(3), point(3), point(3), point(3), (x, y, goals, margins) => {
      const limits = goals.map((goal, i) => goal + margins[i]);
      const within = (z, bounds) => z.every((cost, i) => cost <= bounds[i]);
      const met = [0, 1, 2].filter((i) => x[i] <= goals[i]);
      const missed = [0, 1, 2].filter((i) => x[i] > goals[i]);
      const onlyXAcceptable = within(x, limits) && !within(y, limits);
      const tieBreak =
        missed.every((i) => x[i] === y[i]) &&
        (dominates(x, y, met) || met.some((i) => y[i] > goals[i]));
      let expected = dominates(x, y, missed) || onlyXAcceptable || tieBreak;
      if (missed.length === 0) expected = dominates(x, y) || !within(y, goals);
      if (met.length === 0) expected = dominates(x, y) || onlyXAcceptable;
      expect(preferable(x, y, { goals, limits })).toBe(expected);
    }),
    { numRuns: 3000 },
  );
});

test('a front holds exactly the undominated points', () => {
  fc.assert(
    fc.property(fc.array(point(3), { maxLength: 30, size: 'max' }), (points) => {
      const front = new Front(FREE, 100);
      for (const costs of points) front.offer(Float64Array.from(costs), () => costs.join());
      const expected = points.filter((x) => !points.some((y) => dominates(y, x))).map(String);
      expect(front.members.map(({ item }) => item).sort()).toEqual([...new Set(expected)].sort());
    }),
  );
});

test('a full front keeps its ends and drops where it is crowded', () => {
  const front = new Front(FREE, 4);
  for (const x of [0, 50, 51, 52, 100, 20]) front.offer(Float64Array.of(x, 100 - x), () => x);
  expect(front.members.map(({ item }) => item).filter((x) => x < 50 || x > 52)).toEqual([
    0, 100, 20,
  ]);
});

test.each([1, 2, 3, 4])(
  'the hypervolume in %d dimensions is the count of dominated unit cells',
  (axes) => {
    const cells = [...Array(5 ** axes).keys()].map((n) =>
      Array.from({ length: axes }, (_, i) => Math.floor(n / 5 ** i) % 5),
    );
    fc.assert(
      fc.property(fc.array(point(axes)), (points) => {
        const covered = cells.filter((cell) =>
          points.some((p) => p.every((cost, i) => cost <= cell[i])),
        );
        expect(hypervolume(points, Array(axes).fill(5))).toBe(covered.length);
      }),
    );
  },
);
