import fc from 'fast-check';
import { Random } from '../../../src/algorithms/random.js';
import { PointTree } from '../../../src/algorithms/route/steiner/point-tree.js';
import { SteinerBuilder } from '../../../src/algorithms/route/steiner/steiner-tree.js';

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

function treeLength(builder, pins) {
  const tree = new PointTree();
  for (const [x, y] of pins) tree.addTerminal(x, y);
  builder.build(tree);
  const reached = [0];
  tree.walk(0, (_, far) => expect(reached.push(far)).toBeLessThanOrEqual(tree.x.length));
  expect(reached.filter((point) => point < pins.length).length).toBe(pins.length);
  return tree.length;
}

test('small nets get a shortest tree', () => {
  const builder = new SteinerBuilder(9, 0);
  fc.assert(
    fc.property(points(5, 12), (pins) => treeLength(builder, pins) === bruteForce(pins)),
    { numRuns: 40 },
  );
});

test.each([[0], [6]])(
  'large nets get a tree no longer than their spanning tree (windows of %d)',
  (window) => {
    const builder = new SteinerBuilder(0, window);
    fc.assert(
      fc.property(points(40, 9), (pins) => treeLength(builder, pins) <= spanningLength(pins)),
    );
  },
);

test('the heuristic is within 0.5% of the shortest trees of ten pins', () => {
  const random = new Random(1);
  const nets = Array.from({ length: 60 }, () =>
    Array.from(random.permutation(60).subarray(0, 10), (x) => [x, random.int(60)]),
  );
  const total = (builder) => nets.reduce((sum, pins) => sum + treeLength(builder, pins), 0);
  const ratio = total(new SteinerBuilder(0, 5)) / total(new SteinerBuilder(10, 0));
  expect(ratio).toBeGreaterThanOrEqual(1);
  expect(ratio).toBeLessThan(1.005);
});
