import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Box } from '../../../domain/place/geometry.js';
import { Cluster } from '../cluster.js';
import { linearOrder } from '../linear-order.js';
import type { Shapes } from '../shapes.js';
import { boxAt, Formulation } from './formulation.js';
import { times, type Solver } from '../../milp/program.js';

/** Without an outline, the width is that of a chip with this much more than the blocks' area. */
const EXPECTED_AREA = 1.12;
/** Beside the height: the weight of each new block's top, which fills hollows, and of its wires. */
const TOP_WEIGHT = 0.5;
const WIRE_WEIGHT = 0.1;

export interface Augmentation {
  readonly groupSize: number;
  readonly countsWires: boolean;
  readonly seed: number;
}

/**
 * Successive augmentation: groups of blocks, in their linear order, each go on top of the partial
 * floorplan by a program that minimises the height at a fixed width. Where the solver gives no
 * answer, as after a stop, a group is added by cluster growth.
 */
export function augment(
  shapes: Shapes,
  { groupSize, countsWires, seed }: Augmentation,
  solver: Solver,
  onProgress: (fraction: number) => void,
): Boxes {
  const { instance, isFixed } = shapes;
  const { width } = instance.outline ? shapes.room : shapes.frame(EXPECTED_AREA * shapes.totalArea);
  const cluster = new Cluster(shapes);
  const { boxes } = cluster;
  const order = linearOrder(instance.design, seed);
  const fixed = order.filter((block) => isFixed[block]);
  const movable = order.filter((block) => !isFixed[block]);

  function place(group: readonly number[], placed: readonly number[]): boolean {
    const obstacles = [
      ...coveringRectangles(
        placed.map((block) => boxAt(boxes, block)),
        shapes.epsilon,
      ),
      ...fixed.map((block) => boxAt(boxes, block)),
    ];
    const tallest = (block: number): number =>
      Math.max(...shapes.choices(block, 2).map((s) => s.height));
    const floor = Math.max(0, ...obstacles.map(({ top }) => top));
    const height = group.reduce((sum, block) => sum + tallest(block), floor);
    const right = Math.max(width, ...obstacles.map((box) => box.right));
    const formulation = new Formulation(shapes, group, obstacles, { width: right, height });
    const cost = [...formulation.height];
    for (const own of formulation.free.values())
      cost.push(...times(TOP_WEIGHT, [...own.y, ...own.height]));
    if (countsWires) {
      const netsPerBlock = instance.design.pinCell.length / shapes.count || 1;
      const wires = formulation.wireLength(boxes, new Set([...placed, ...fixed]), false);
      cost.push(...times(WIRE_WEIGHT / netsPerBlock, wires));
    }
    const { evaluate } = formulation.program.minimise(cost, solver, true);
    if (evaluate) formulation.read(evaluate, boxes);
    return evaluate !== undefined;
  }

  for (let done = 0; done < movable.length; done += groupSize) {
    const group = movable.slice(done, done + groupSize);
    const isStopped = solver.shouldStop();
    const isPlaced = !isStopped && place(group, movable.slice(0, done));
    for (const block of group) {
      if (isPlaced) cluster.settle(block);
      else cluster.add(block, 0, isStopped);
    }
    onProgress(done / movable.length);
  }
  return boxes;
}

/** Rectangles from the bottom edge that cover all below the skyline: one for each of its levels. */
export function coveringRectangles(boxes: readonly Box[], epsilon: number): Box[] {
  const edges = boxes
    .flatMap(({ left, right }) => [left, right])
    .sort((a, b) => a - b)
    .filter((edge, index, all) => index === 0 || edge > all[index - 1] + epsilon);
  const levels = edges.slice(1).map((right, strip) => {
    const middle = (edges[strip] + right) / 2;
    return boxes.reduce(
      (top, box) => (box.left < middle && middle < box.right ? Math.max(top, box.top) : top),
      0,
    );
  });
  const cover = new Map<string, Box>();
  for (const [strip, top] of levels.entries()) {
    let [first, last] = [strip, strip];
    while (levels[first - 1] >= top) first--;
    while (levels[last + 1] >= top) last++;
    if (top > 0)
      cover.set(`${first} ${last}`, { left: edges[first], bottom: 0, right: edges[last + 1], top });
  }
  return [...cover.values()];
}
