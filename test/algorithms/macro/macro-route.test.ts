import { quietControl } from '../../../bench/quiet-control.js';
import { findAlternatives } from '../../../src/algorithms/macro-route/alternatives.js';
import { DensityLedger } from '../../../src/algorithms/macro-route/density-ledger.js';
import { Random } from '../../../src/algorithms/random.js';
import { channelRouteViolations } from '../../../src/domain/macro-route/check.js';
import { channelledOf } from '../../../src/domain/macro-route/instance.js';
import { channelLayoutOf } from '../../../src/domain/macro-route/layout.js';
import {
  overlapsIn,
  PINWHEEL,
  planned,
  randomNets,
  scatteredBoxes,
  slicedBoxes,
} from './designs.js';
import { solve } from './solve.js';

const route = (floorplan, request = {}, start = undefined) =>
  solve({ floorplan }, { problem: 'macro-route', options: { pitch: 2 }, ...request }, start);
const alternativesOf = (instance, routes) =>
  findAlternatives(instance, { routes, steinerPopulation: 8, steinerPatience: 2 }, quietControl(1));

test('two blocks are parted by as many tracks as wires lie side by side', async () => {
  // Along the wall at x = 10 the nets span 2 to 8, 6 to 12, and 14 to 18.
  const nets = [
    [2, 8],
    [6, 12],
    [14, 18],
  ].map(([left, right]) => [
    [0, 0.5, left / 20 - 0.5],
    [1, -0.5, right / 20 - 0.5],
  ]);
  const { values, detail } = await route(
    planned(
      [
        [0, 0, 10, 20],
        [10, 0, 10, 20],
      ],
      nets,
    ),
    { algorithm: 'shortest' },
  );
  expect(values.area).toBe(24 * 20);
  expect(values.wirelength).toBeCloseTo(16);
  expect(detail.blocks.map(({ x }) => x)).toEqual([0, 14]);
});

test.each([
  ['slicing', slicedBoxes],
  ['scattered', scatteredBoxes],
])(
  '%s floorplans are routed no worse than by shortest routes, and spread without overlap',
  async (_, boxesOf) => {
    for (let seed = 1; seed <= 11; seed += 2) {
      const random = new Random(seed);
      const floorplan = planned(boxesOf(random, seed), randomNets(random, seed, 20));
      const baseline = await route(floorplan, { algorithm: 'shortest' });
      const { values, detail } = await route(floorplan, {}, baseline.solution);
      expect(values.area).toBeLessThanOrEqual(baseline.values.area);
      expect(overlapsIn(detail)).toEqual([]);
      for (const { x, y, width, height } of detail.blocks) {
        expect(
          Math.min(x, y, detail.width - x - width, detail.height - y - height),
        ).toBeGreaterThan(-1e-6);
      }
    }
  },
);

test('incremental densities match a count of the wires at every point', () => {
  const random = new Random(3);
  const instance = channelledOf(planned(PINWHEEL, randomNets(random, 5, 25)), 1);
  const alternatives = alternativesOf(instance, 6);
  const ledger = new DensityLedger(instance, alternatives);
  const choice = new Int32Array(25);
  for (let step = 0; step < 100; step++) {
    const net = random.int(25);
    choice[net] = random.int(alternatives[net].length);
    const spans = alternatives.flatMap((routes, own) => routes[choice[own]]);
    const counted = instance.channels.map((_, index) => {
      const own = spans.filter(({ channel }) => channel === index);
      return Math.max(
        0,
        ...own.map(
          (point) => own.filter(({ from, to }) => from <= point.from && point.from <= to).length,
        ),
      );
    });
    expect([...ledger.densitiesFor(choice)]).toEqual(counted);
  }
});

test('the second phase finds the best of all choices on small cases', async () => {
  const gains = [];
  for (let seed = 1; seed <= 8; seed++) {
    const nets = randomNets(new Random(seed), 5, 5).map((pins) => pins.slice(0, 2));
    const { instance, values } = await route(planned(PINWHEEL, nets), {
      effort: 'default',
      parameters: { routes: 3 },
    });
    const choices = alternativesOf(instance, 3).reduce(
      (heads, routes) => heads.flatMap((head) => routes.map((spans) => [...head, spans])),
      [[]],
    );
    const areas = choices
      .map((routes) => channelLayoutOf(instance, routes))
      .map(({ width, height }) => width * height);
    expect(values.area).toBe(Math.min(...areas));
    gains.push(areas[0] - values.area);
  }
  expect(Math.max(...gains)).toBeGreaterThan(0);
});

test('a route with a gap is named, and is mended when it is a start', async () => {
  const floorplan = planned(PINWHEEL, [
    [
      [0, -0.5, 0],
      [2, 0.5, 0],
    ],
  ]);
  const { instance, solution } = await route(floorplan);
  const broken = [solution[0].slice(1)];
  expect([...channelRouteViolations(instance, broken)]).toEqual(['net n0 is in 2 pieces']);
  await route(floorplan, {}, broken);
});

test('blocks that overlap are refused', async () => {
  await expect(
    route(
      planned(
        [
          [0, 0, 10, 10],
          [5, 5, 10, 10],
        ],
        [],
      ),
    ),
  ).rejects.toThrow('not legal: blocks b0 and b1 overlap');
});
