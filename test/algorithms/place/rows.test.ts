import fc from 'fast-check';
import { SteinerLength } from '../../../src/algorithms/place/costs/steiner.js';
import { Renumbering } from '../../../src/algorithms/place/detail/renumbering.js';
import { legalise } from '../../../src/algorithms/place/legalise/legalise.js';
import { Arrangement } from '../../../src/algorithms/place/rows/arrangement.js';
import { cheapestAssignment } from '../../../src/algorithms/place/rows/assignment.js';
import { Mover } from '../../../src/algorithms/place/rows/mover.js';
import { seatsOf } from '../../../src/algorithms/place/rows/shares.js';
import { scatter } from '../../../src/algorithms/place/scatter.js';
import { Allocator } from '../../../src/algorithms/place/search/esp/allocation.js';
import { zOrder } from '../../../src/algorithms/place/z-order.js';
import { Random } from '../../../src/algorithms/random.js';
import { placementViolations } from '../../../src/domain/place/check.js';
import { copyPlacement, netLengths } from '../../../src/domain/place/placement.js';
import { bookshelf, instanceOf, randomDesign, ROW_HEIGHT } from '../../support/layouts.js';
import { sum } from './twin.js';

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, at) =>
        permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]),
      );
const seeds = (numRuns, check) => fc.assert(fc.property(fc.nat(1e6), check), { seed: 1, numRuns });

function arranged(design, seed) {
  const instance = instanceOf(bookshelf(design), { mirror: true });
  const { seating, sites } = legalise(instance, scatter(instance.layout, new Random(seed)));
  return new Arrangement(seating, sites, instance.layout.netWeight);
}

test('the assignment is the cheapest of all permutations', () =>
  seeds(30, (seed) => {
    const random = new Random(seed);
    const costs = new Float64Array(25).map(() => random.int(9));
    const total = (places) =>
      sum(Array.from(places, (place: number, item) => costs[5 * item + place]));
    expect(total(cheapestAssignment(costs, 5))).toBe(
      Math.min(...permutations([0, 1, 2, 3, 4]).map(total)),
    );
  }));

test.each([50, 90, 98])(
  'rows that are %d%% full stay legal under any move, and the cost stays true',
  (share) =>
    seeds(8, (seed) => {
      const design = randomDesign(seed, 8, 60, share / 100, [
        [7, 8, 20, 8],
        [6, 12],
      ]);
      design.nets.push(design.cells.map((_, cell) => cell).slice(0, 30));
      const arrangement = arranged(design, seed);
      const { layout } = arrangement.instance;
      const [mover, random] = [new Mover(arrangement), new Random(seed)];
      let made = 0;
      for (let step = 0; step < 1500; step++) {
        const cell = arrangement.cells[random.int(arrangement.cells.length)];
        if (mover.random(cell, 1 + random.int(30), random))
          made += Number(arrangement.attempt(20 * random.float()));
        if (step % 100 === 0)
          expect([...placementViolations(layout, arrangement.placement)]).toEqual([]);
      }
      expect(made).toBeGreaterThan(100);
      expect(arrangement.cost).toBeCloseTo(sum(netLengths(layout, arrangement.placement)), 6);
    }),
);

test('legalising a legal placement moves nothing', () => {
  const { instance, placement, sites, span, site } = arranged(
    randomDesign(1, 8, 60, 0.9, [[6, 12]]),
    1,
  );
  const { seating } = legalise(instance, placement);
  expect([seating.site, seating.span]).toEqual([site, span]);
  expect(new Arrangement(seating, sites, instance.layout.netWeight).placement).toEqual(placement);
});

test('in one row, Abacus gives the least squared displacement that keeps the order', () =>
  seeds(20, (seed) => {
    const instance = instanceOf(
      bookshelf({ cells: Array(3).fill([3, ROW_HEIGHT]), nets: [[0, 1]], rows: 1, sites: 14 }),
    );
    const wanted = scatter(instance.layout, new Random(seed));
    wanted.x.sort();
    const cost = (xs) => sum(xs.map((x, cell) => (x - wanted.x[cell]) ** 2));
    let least = Infinity;
    for (let a = 0; a <= 5; a++)
      for (let b = a + 3; b <= 8; b++)
        for (let c = b + 3; c <= 11; c++) least = Math.min(least, cost([a, b, c]));
    const { seating, sites } = legalise(instance, wanted);
    expect(cost(Array.from(seating.site, (site: number) => sites.xOf(site)))).toBeCloseTo(least, 9);
  }));

test("ESP's branch and bound finds the best way to fill the slots", () =>
  seeds(10, (seed) => {
    const design = randomDesign(seed, 4, 30, 0.8);
    const arrangement = arranged(
      { ...design, cells: design.cells.map(() => [3, ROW_HEIGHT]) },
      seed,
    );
    const queue = Int32Array.of(0, 1, 2, 3, 4);
    const lengthWith = (slots) => {
      const placement = copyPlacement(arrangement.placement);
      for (const axis of ['x', 'y'])
        slots.forEach((slot, cell) => (placement[axis][cell] = arrangement.placement[axis][slot]));
      return sum(netLengths(arrangement.instance.layout, placement));
    };
    const slots = new Allocator(arrangement, 0).allocate('branch-and-bound', queue);
    expect(lengthWith(slots)).toBeCloseTo(Math.min(...permutations([...queue]).map(lengthWith)), 9);
  }));

test('a Steiner tree lies between the half-perimeter and the spanning tree, and finds a cross', () => {
  const lengthOf = (points) => {
    const cells = [...points.map(([x, y]) => [0, 0, x, y]), [1, ROW_HEIGHT]];
    const { layout } = instanceOf(
      bookshelf({ cells, nets: [[...points.keys()]], rows: 1, sites: 9 }),
    );
    return [new SteinerLength(layout).evaluate(layout.given), netLengths(layout, layout.given)[0]];
  };
  expect(
    lengthOf([
      [0, 5],
      [10, 5],
      [5, 0],
      [5, 10],
    ])[0],
  ).toBe(20);
  seeds(30, (seed) => {
    const random = new Random(seed);
    const points = Array.from({ length: 4 + random.int(20) }, () => [
      random.int(50),
      random.int(50),
    ]);
    let spanning = 0;
    for (const [joined, rest] = [points.slice(0, 1), points.slice(1)]; rest.length > 0;) {
      const gaps = rest.map(([x, y]) =>
        Math.min(...joined.map(([a, b]) => Math.abs(x - a) + Math.abs(y - b))),
      );
      spanning += Math.min(...gaps);
      joined.push(...rest.splice(gaps.indexOf(Math.min(...gaps)), 1));
    }
    const [tree, half] = lengthOf(points);
    expect(tree).toBeGreaterThanOrEqual(Math.max(half, (2 * spanning) / 3));
    expect(tree).toBeLessThanOrEqual(spanning);
  });
});

test('renumbering keeps every net and seat, and can be taken back', () =>
  seeds(8, (seed) => {
    const arrangement = arranged(randomDesign(seed, 8, 60, 0.8, [[7, 8, 20, 8]]), seed);
    const numbers = new Renumbering(arrangement);
    const { seating } = numbers.workshop();
    const { layout } = seating.instance;
    expect([...placementViolations(layout, seating.placement)]).toEqual([]);
    expect([...netLengths(layout, seating.placement).sort()]).toEqual([
      ...netLengths(arrangement.instance.layout, arrangement.placement).sort(),
    ]);
    const seats = seatsOf(arrangement);
    expect([...numbers.toNew(seats).site]).toEqual([...seating.site]);
    expect(numbers.toOld(numbers.toNew(seats))).toEqual(seats);
  }));

test('the Z order of a square of points finishes each quarter before the next', () => {
  const shuffled = new Random(1).permutation(16);
  const points = Float32Array.from([...shuffled].flatMap((point) => [point % 4, point >> 2]));
  expect(Array.from(zOrder(points), (index) => shuffled[index])).toEqual([
    0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15,
  ]);
});
