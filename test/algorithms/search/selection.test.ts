import { Random } from '../../../src/algorithms/random.js';
import { selectParent, selectSurvivors } from '../../../src/algorithms/search/selection.js';

const members = (...costs) => costs.map((cost) => ({ solution: cost, cost, violation: 0 }));

test.each([
  ['random', [1, 1, 1, 1]],
  ['rank', [4, 3, 2, 1]],
  ['tournament', [37, 19, 7, 1]],
  ['roulette', [6, 4, 3, 0]],
])('%s selection draws parents in the proportions %j', (scheme, odds) => {
  const random = new Random(1);
  const ranked = members(-5, -4, -3, 1e9);
  const draws = 20_000;
  const counts = [0, 0, 0, 0];
  for (let draw = 0; draw < draws; draw++) counts[selectParent(ranked, scheme, random)]++;
  const total = odds.reduce((sum, share) => sum + share);
  counts.forEach((count, at) =>
    expect(Math.abs(count / draws - odds[at] / total)).toBeLessThan(0.015),
  );
});

test.each(['elitist-random', 'elitist-roulette'])(
  '%s keeps the better half and gives every other member a chance',
  (scheme) => {
    const random = new Random(1);
    const seen = new Set();
    for (let round = 0; round < 100; round++) {
      const pool = members(8, 3, 5, 1, 7, 2, 6, 4);
      const costs = selectSurvivors(pool, 4, scheme, random).map(({ cost }) => cost);
      expect(costs.slice(0, 2)).toEqual([1, 2]);
      expect(new Set(costs).size).toBe(4);
      costs.forEach((cost) => seen.add(cost));
    }
    expect(seen.size).toBe(8);
  },
);

test('a legal member outranks a cheaper illegal one', () => {
  const pool = [{ solution: 'illegal', cost: 0, violation: 1 }, ...members(9)];
  expect(selectSurvivors(pool, 1, 'elitist', new Random(1))).toEqual(members(9));
});
