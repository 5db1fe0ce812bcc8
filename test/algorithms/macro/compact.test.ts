import { Clustering } from '../../../src/algorithms/compact/clustering.js';
import { Random } from '../../../src/algorithms/random.js';
import { compactViolations } from '../../../src/domain/compact/check.js';
import { compactionOf } from '../../../src/domain/compact/instance.js';
import { measuresOf } from '../../../src/domain/compact/measures.js';
import { compactProblem } from '../../../src/problems/compact/problem.js';
import { overlapsIn, PINWHEEL, planned, randomNets, slicedBoxes } from './designs.js';
import { solve } from './solve.js';

async function routed(boxes, nets) {
  const { instance, solution } = await solve(
    { floorplan: planned(boxes, nets) },
    {
      problem: 'macro-route',
      options: { pitch: 2 },
      parameters: { routes: 3, patience: 2, steinerPopulation: 4, steinerPatience: 1 },
    },
  );
  return { instance, routes: solution };
}

const randomlyRouted = (seed, count) => {
  const random = new Random(seed);
  return routed(slicedBoxes(random, count), randomNets(random, count, 5 * count));
};

test('sliding a block until its pins face their partners closes the channel', async () => {
  // Each pin on the left lies 4 above its partner, so two wires overlap.
  const nets = [6, 9, 12, 15].map((y) => [
    [0, 0.5, (y + 4) / 40 - 0.5],
    [1, -0.5, y / 20 - 0.5],
  ]);
  const routedBlocks = await routed(
    [
      [0, 0, 20, 40],
      [20, 0, 20, 20],
    ],
    nets,
  );
  const instance = compactionOf(routedBlocks, undefined);
  const lined = [Float64Array.of(0, 20), Float64Array.of(0, 4)];
  expect([...compactViolations(instance, lined)]).toEqual([]);
  expect([...compactViolations(instance, [lined[0], Float64Array.of(0, 0)])]).toEqual([
    'the channel between b0 and b1 is 0 wide, but its 2 tracks need 4',
  ]);
});

test('any offsets give a layout that the checker accepts and in which nothing overlaps', async () => {
  for (let seed = 1; seed <= 10; seed++) {
    const instance = compactionOf(await randomlyRouted(seed, 2 + seed), undefined);
    const [clustering, random] = [new Clustering(instance, instance.initial), new Random(seed)];
    for (let trial = 0; trial < 20; trial++) {
      const positions = clustering.layoutOf(
        instance.lines.map(({ neighbours }) => ({
          channel: random.int(neighbours.length),
          offset: random.int(101) - 50,
        })),
      );
      expect([...compactViolations(instance, positions)]).toEqual([]);
      expect(overlapsIn(compactProblem.detail(instance, positions))).toEqual([]);
    }
  }
});

test('the start is legal, and the search never worsens it', async () => {
  for (let seed = 1; seed <= 15; seed++) {
    const routedBlocks = await randomlyRouted(seed, seed);
    const parameters = { population: 4, generations: 1, polish: 0 };
    const { instance, values } = await solve({ routedBlocks }, { problem: 'compact', parameters });
    expect([...compactViolations(instance, instance.initial)]).toEqual([]);
    const { quality, width, height } = measuresOf(instance, instance.initial);
    expect(values.misfit).toBeLessThanOrEqual(2 - quality);
    expect(values.area).toBeLessThanOrEqual(width * height);
  }
});

test.each([1, 2, 3])('it matches exhaustive search on three blocks, case %i', async (seed) => {
  const range = 12;
  const routedBlocks = await randomlyRouted(seed, 3);
  const { instance, values } = await solve(
    { routedBlocks },
    { problem: 'compact', effort: 'default', parameters: { range, mayGrow: true } },
  );
  const [first, second] = instance.lines.map(({ neighbours }) =>
    neighbours.flatMap((_, channel) =>
      Array.from({ length: 2 * range + 1 }, (_, step) => ({ channel, offset: step - range })),
    ),
  );
  const clustering = new Clustering(instance, instance.initial);
  const layouts = [
    instance.initial,
    ...first.flatMap((a) => second.map((b) => clustering.layoutOf([a, b]))),
  ];
  expect(values.misfit).toBeCloseTo(
    2 - Math.max(...layouts.map((layout) => measuresOf(instance, layout).quality)),
    12,
  );
});

test('a floorplan that does not slice is refused, with the algorithm that gives slicing ones', async () => {
  const routedBlocks = await routed(PINWHEEL, []);
  await expect(solve({ routedBlocks }, { problem: 'compact' })).rejects.toThrow(
    /slicing floorplan.*slicing-annealing$/,
  );
});
