import type { Boxes, Floorplan } from '../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import type { Control } from '../control.js';
import { Cluster } from './cluster.js';
import { linearOrder } from './linear-order.js';
import { Shapes } from './shapes.js';
import { BestFloorplan, type FloorplanRun } from './task.js';

/** Successive growths weigh wire against compactness by these in turn. */
const WIRE_WEIGHTS = [0.3, 0, 1, 0.1];

/** Adds the blocks in their linear order from a random seed block. */
export function growCluster(shapes: Shapes, wireWeight: number, control: Control): Boxes {
  const cluster = new Cluster(shapes);
  for (const block of linearOrder(shapes.instance.design, control.random.int(shapes.count))) {
    if (!shapes.isFixed[block]) cluster.add(block, wireWeight, control.shouldStop());
  }
  return cluster.boxes;
}

/** The best under the run's objective of several growths. */
export function clusterGrowth(
  instance: FloorplanInstance,
  growths: number,
  run: FloorplanRun,
): Floorplan {
  const shapes = new Shapes(instance);
  const best = new BestFloorplan(shapes, run);
  best.considerStart();
  let done = 0;
  do {
    best.consider(
      shapes.floorplanOf(growCluster(shapes, WIRE_WEIGHTS[done % WIRE_WEIGHTS.length], run)),
    );
    best.report('growing', ++done / growths);
  } while ((done < growths || run.usesAllTime) && !run.shouldStop());
  return best.floorplan;
}
