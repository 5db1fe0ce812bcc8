import fc from 'fast-check';
import { Random } from '../../../src/algorithms/random.js';
import { Board } from '../../../src/algorithms/route/board.js';
import { connectionChecker } from '../../../src/domain/route/check.js';
import { farNodeOf, nodeOf, uniformCapacity } from '../../../src/domain/route/grid.js';

/** A board with one net, and room on every step. */
function boardFor(pins, side) {
  const extent = { columns: side, rows: side, layers: 1 };
  return new Board({
    ...extent,
    capacity: uniformCapacity(extent, () => 1),
    layerWidth: Int32Array.of(1),
    layerSpacing: Int32Array.of(0),
    netCount: 1,
    netStart: Int32Array.of(0, pins.length),
    pinNode: Int32Array.from(pins, ([x, y]) => y * side + x),
    netWidth: Int32Array.of(1),
  });
}

const points = (most, side) =>
  fc.uniqueArray(fc.tuple(fc.nat(side), fc.nat(side)), {
    minLength: 2,
    maxLength: most,
    size: 'max',
    selector: String,
  });

function spanningLength([first, ...rest]) {
  const gap = (a, b) => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
  let outside = rest.map((point) => ({ point, gap: gap(point, first) }));
  let length = 0;
  while (outside.length > 0) {
    const [nearest, ...others] = outside.sort((a, b) => a.gap - b.gap);
    length += nearest.gap;
    outside = others.map(({ point, gap: old }) => ({
      point,
      gap: Math.min(old, gap(point, nearest.point)),
    }));
  }
  return length;
}

/** Hanan: some shortest tree is a spanning tree of the pins and up to n - 2 crossings of their lines. */
function bruteForce(pins) {
  const crossings = pins.flatMap(([x]) => pins.map(([, y]) => [x, y]));
  const best = (chosen, from) =>
    Math.min(
      spanningLength([...pins, ...chosen]),
      ...(chosen.length < pins.length - 2
        ? crossings.slice(from).map((point, i) => best([...chosen, point], from + i + 1))
        : []),
    );
  return best([], 0);
}

/** The length of the tree, having checked that its edges join the pins with no more wire. */
function treeLength([exactPins, windowPins], pins) {
  const board = boardFor(pins, 1 + Math.max(...pins.flat()));
  const length = board.kernels.buildSteinerTree(0, exactPins, windowPins);
  board.kernels.routeTreeEdges(0, 0);
  const steps = board.list('output');
  const routes = { first: [0], count: [steps.length], steps };
  expect(connectionChecker(board.mesh)(routes, 0)).toBeUndefined();
  expect(steps.length).toBeLessThanOrEqual(length);
  return length;
}

test('small nets get a shortest tree', () => {
  const effort = [9, 0];
  fc.assert(
    fc.property(points(5, 12), (pins) => treeLength(effort, pins) === bruteForce(pins)),
    { numRuns: 40 },
  );
});

test.each([[0], [6]])(
  'large nets get a tree no longer than their spanning tree (windows of %d)',
  (window) => {
    const effort = [0, window];
    fc.assert(
      fc.property(points(40, 9), (pins) => treeLength(effort, pins) <= spanningLength(pins)),
    );
  },
);

test('the heuristic is within 0.5% of the shortest trees of ten pins', () => {
  const random = new Random(1);
  const nets = Array.from({ length: 60 }, () =>
    Array.from(random.permutation(60).subarray(0, 10), (x) => [x, random.int(60)]),
  );
  const total = (effort) => nets.reduce((sum, pins) => sum + treeLength(effort, pins), 0);
  const ratio = total([0, 5]) / total([10, 0]);
  expect(ratio).toBeGreaterThanOrEqual(1);
  expect(ratio).toBeLessThan(1.005);
});

test.each([[0.5], [1000]])(
  'the maze finds the path of Bellman and Ford, under prices of up to %d',
  (dearest) => {
    const random = new Random(dearest);
    fc.assert(
      fc.property(points(2, 11), (pins) => {
        const board = boardFor(pins, 12);
        const { mesh, price } = board;
        const [from, to] = mesh.pinNode;
        const wires = [...mesh.capacity.keys()].filter((step) => mesh.capacity[step] > 0);
        for (const step of wires) price[step] = dearest * random.float() ** 3;

        const least = new Array(144).fill(Infinity).with(from, 0);
        for (let sweep = 0; sweep < least.length; sweep++) {
          for (const step of wires) {
            const [near, far] = [nodeOf(step), farNodeOf(mesh, step)];
            least[near] = Math.min(least[near], least[far] + 1 + price[step]);
            least[far] = Math.min(least[far], least[near] + 1 + price[step]);
          }
        }
        board.kernels.growTree(0, from, 12);
        const cost = board.list('output').reduce((sum, step) => sum + 1 + price[step], 0);
        expect(cost).toBeCloseTo(least[to], 1);
      }),
      { numRuns: 40 },
    );
  },
);
