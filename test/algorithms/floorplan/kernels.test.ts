import fc from 'fast-check';
import { OverlapWalk } from '../../../src/algorithms/floorplan/packing/overlap-walk.js';
import { Shapes } from '../../../src/algorithms/floorplan/shapes.js';
import { Wires } from '../../../src/algorithms/floorplan/wires.js';
import { floorplanViolations } from '../../../src/domain/floorplan/check.js';
import { cellsOf } from '../../../src/domain/floorplan/design.js';
import { floorplanInstance, hardBlocks, randomBlocks } from '../../support/floorplans.js';

function walkOf(files, seed) {
  const shapes = new Shapes(floorplanInstance(files, { halo: [2, 3] }));
  const room = shapes.frame(1.3 * shapes.totalArea);
  const wires = new Wires(shapes.instance, room);
  return {
    shapes,
    room,
    wires,
    walk: new OverlapWalk(shapes, wires, shapes.initialBoxes(), room, seed),
  };
}

function sharedArea({ x, y, width, height }) {
  const common = (start, side, a, b) =>
    Math.max(0, Math.min(start[a] + side[a], start[b] + side[b]) - Math.max(start[a], start[b]));
  let area = 0;
  for (let a = 0; a < x.length; a++)
    for (let b = 0; b < a; b++) area += common(x, width, a, b) * common(y, height, a, b);
  return area;
}

function wireLength({ shapes, wires }, boxes) {
  wires.follow(boxes);
  let length = 0;
  for (let net = 0; net < shapes.instance.design.netCount; net++) {
    for (const centre of [wires.x, wires.y]) {
      const places = Array.from(cellsOf(shapes.instance.design, net), (cell) => centre[cell]);
      length += Math.max(...places) - Math.min(...places);
    }
  }
  return length;
}

test('a hot walk keeps true shapes in the room, and knows the area that they share', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 140 }), fc.nat(), (count, seed) => {
      const { shapes, room, walk } = walkOf(randomBlocks(count, 0.5, seed), seed);
      walk.kernels.sweep(20, 1000, 0.01);
      const boxes = walk.current();
      expect(walk.kernels.reweigh(0, 1)).toBeCloseTo(sharedArea(boxes), 3);
      expect(Math.max(...boxes.x.map((x, box) => x + boxes.width[box]))).toBeLessThan(
        room.width + 1e-3,
      );
      const faults = [...floorplanViolations(shapes.instance, shapes.floorplanOf(boxes))];
      expect(faults.filter((fault) => !/overlap|too close/.test(fault))).toEqual([]);
    }),
    { seed: 1, numRuns: 12 },
  );
});

test('a cold walk never raises the cost as counted from scratch, on nets of any size', () => {
  const names = Array.from({ length: 30 }, (_, block) => `m${block + 1}`);
  const nets = [2, 3, 4, 7, 13, 26, 30].flatMap((size) => [
    names.slice(0, size),
    names.slice(-size),
  ]);
  const design = walkOf(
    hardBlocks(
      names.map((_, block) => [5 + (block % 7), 9]),
      nets,
    ),
    1,
  );
  const { walk } = design;
  const price = 0.05;
  walk.kernels.sweep(20, 100, price);
  const costs = Array.from({ length: 60 }, () => {
    walk.kernels.sweep(1, 0, price);
    return wireLength(design, walk.current()) + price * sharedArea(walk.current());
  });
  costs.slice(1).forEach((cost, before) => expect(cost).toBeLessThan(costs[before] + 1e-6));
  expect(costs.at(-1)).toBeLessThan(0.8 * costs[0]);
});
