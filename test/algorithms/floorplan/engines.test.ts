import fc from 'fast-check';
import { labelEdges } from '../../../src/algorithms/floorplan/dual/edge-labelling.js';
import {
  removeSeparatingTriangles,
  triangulated,
} from '../../../src/algorithms/floorplan/dual/plane-graph.js';
import { DualSizing } from '../../../src/algorithms/floorplan/dual/sizing.js';
import { crossExpressions } from '../../../src/algorithms/floorplan/exploration/crossovers.js';
import { linearOrder } from '../../../src/algorithms/floorplan/linear-order.js';
import { coveringRectangles } from '../../../src/algorithms/floorplan/milp/augmentation.js';
import { PairPacker, sequencePairOf } from '../../../src/algorithms/floorplan/sequence-pair.js';
import { Shapes } from '../../../src/algorithms/floorplan/shapes.js';
import { isBalloted, randomExpression } from '../../../src/algorithms/floorplan/slicing/polish.js';
import { ShapeCurves } from '../../../src/algorithms/floorplan/slicing/shape-curves.js';
import { Random } from '../../../src/algorithms/random.js';
import { floorplanViolations } from '../../../src/domain/floorplan/check.js';
import { connectionsOf } from '../../../src/domain/floorplan/design.js';
import { areaOf, copyBoxes, emptyFloorplan } from '../../../src/domain/floorplan/floorplan.js';
import {
  HORIZONTAL as H,
  slicingTreeOf,
  VERTICAL as V,
} from '../../../src/domain/floorplan/slicing-tree.js';
import {
  circuitOf,
  floorplanInstance,
  hardBlocks,
  randomBlocks,
} from '../../support/floorplans.js';

/** Checks a property on random hard designs of up to `most` blocks. */
function forDesigns(most, check) {
  const property = fc.property(fc.integer({ min: 1, max: most }), fc.nat(), (count, seed) => {
    check(new Shapes(floorplanInstance(randomBlocks(count, 0, seed))), new Random(seed));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
}

function laidOut(shapes, expression, curves = new ShapeCurves(shapes, 64)) {
  for (const block of shapes.movable) curves.setLeaf(block, shapes.choices(block, 1));
  const boxes = shapes.initialBoxes();
  curves.place(expression, boxes);
  return shapes.floorplanOf(boxes);
}

test("the textbook's expression 21H34V56VHV has area 25", () => {
  const instance = floorplanInstance(
    hardBlocks([
      [2, 3],
      [2, 2],
      [1, 3],
      [2, 3],
      [1, 2],
      [2, 2],
    ]),
  );
  const expression = Int32Array.of(1, 0, H, 2, 3, V, 4, 5, V, H, V);
  expect(areaOf(instance, laidOut(new Shapes(instance), expression))).toBe(25);
});

test('shape curves find the best of all orientations, and their floorplan is slicing', () => {
  forDesigns(8, (shapes, random) => {
    const expression = randomExpression(shapes.count, random);
    const areas = Array.from({ length: 2 ** shapes.count }, (_, turns) => {
      const stack = [];
      for (const token of expression) {
        if (token >= 0) {
          const { width, height } = shapes.instance.design.blocks[token].implementations[0];
          stack.push((turns >> token) & 1 ? [height, width] : [width, height]);
          continue;
        }
        const [[a, b], [c, d]] = stack.splice(-2);
        stack.push(token === V ? [a + c, Math.max(b, d)] : [Math.max(a, c), b + d]);
      }
      return stack[0][0] * stack[0][1];
    });
    const floorplan = laidOut(shapes, expression);
    expect(areaOf(shapes.instance, floorplan)).toBeCloseTo(Math.min(...areas), 3);
    expect([...floorplanViolations(shapes.instance, floorplan)]).toEqual([]);
    expect(slicingTreeOf(floorplan, 1e-6).isExact).toBe(true);
  });
});

test.each([
  [2, [2, 4]],
  [0.5, [4, 2]],
])('of two orientations of equal area, aspect %d takes the nearer', (aspect, sides) => {
  const shapes = new Shapes(floorplanInstance(hardBlocks([[2, 4]]), { aspect }));
  const { width, height } = laidOut(shapes, Int32Array.of(0));
  expect([...width, ...height]).toEqual(sides);
});

test('every crossover gives Polish expressions with each block once', () => {
  forDesigns(20, ({ count }, random) => {
    const parents = [randomExpression(count, random), randomExpression(count, random)];
    for (const child of [1, 2, 3, 4].flatMap(() => crossExpressions(...parents, random))) {
      expect(isBalloted(child)).toBe(true);
      expect([...child.filter((token) => token >= 0).sort()]).toEqual([...Array(count).keys()]);
    }
  });
});

test('the sequence pair of a legal floorplan leaves it as it is', () => {
  forDesigns(30, (shapes, random) => {
    const boxes = copyBoxes(laidOut(shapes, randomExpression(shapes.count, random)));
    const packed = copyBoxes(boxes);
    new PairPacker(shapes.isFixed).pack(sequencePairOf(boxes, 1e-6), packed, shapes.room);
    expect(packed).toEqual(boxes);
  });
});

test('any drawing gives a dual whose rooms do not overlap and lie as their edges say', () => {
  forDesigns(40, (shapes, random) => {
    const { instance, count } = shapes;
    const drawing = laidOut(shapes, randomExpression(count, random));
    const graph = triangulated(connectionsOf(instance.design), drawing, 9, random);
    removeSeparatingTriangles(graph, () => 0);
    const contacts = labelEdges(graph, random);
    expect(contacts).toHaveLength(3 * graph.length - 11);
    const between = contacts.filter(({ first, second }) =>
      [first, second].every((v) => v >= 4 && v < 4 + count),
    );
    const sizing = new DualSizing(shapes, graph.length, contacts, between, random);
    const floorplan = emptyFloorplan(count);
    sizing.decode(sizing.random(), floorplan);
    expect([...floorplanViolations(instance, floorplan)]).toEqual([]);
    for (const { first, second, isBeside } of between) {
      const [start, side] = isBeside
        ? [floorplan.x, floorplan.width]
        : [floorplan.y, floorplan.height];
      expect(start[first - 4] + side[first - 4]).toBeLessThan(start[second - 4] + 1e-6);
    }
  });
});

test('linear ordering follows a chain', () => {
  const sizes = Array.from({ length: 5 }, () => [1, 1]);
  const { blockDesign } = circuitOf(
    hardBlocks(sizes, [
      ['m1', 'm4'],
      ['m4', 'm2'],
      ['m2', 'm5'],
      ['m5', 'm3'],
    ]),
  );
  expect(linearOrder(blockDesign, 0)).toEqual([0, 3, 1, 4, 2]);
});

test('covering rectangles hide a staircase of four boxes behind two', () => {
  const box = (left, bottom, right, top) => ({ left, bottom, right, top });
  const boxes = [box(0, 0, 1, 1), box(1, 0, 2, 1), box(2, 0, 3, 2), box(0, 2, 2, 3)];
  expect(coveringRectangles(boxes, 1e-9)).toEqual([box(0, 0, 2, 3), box(0, 0, 3, 2)]);
});
