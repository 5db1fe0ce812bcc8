import { NetkilnError } from '../../../domain/errors.js';
import { leastBlockArea } from '../../../domain/floorplan/design.js';
import { areaOf, type Boxes, type Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import { growCluster } from '../cluster-growth.js';
import { PairPacker, sequencePairOf } from '../sequence-pair.js';
import { Shapes } from '../shapes.js';
import { BestFloorplan, isArea, type FloorplanRun } from '../task.js';
import { augment } from './augmentation.js';
import { boxAt, Formulation } from './formulation.js';
import { minimiseArea, PROOF_TOLERANCE } from './least-area.js';
import { loadHighs, type Linear, type Solver } from '../../milp/program.js';

export interface MilpParameters {
  /** A design with no more movable blocks than this is solved whole. */
  readonly exactBlocks: number;
  readonly nodes: number;
  readonly groupSize: number;
  readonly groupNodes: number;
}

/** Floorplanning by 0-1 programs, for least area or, in an outline, for least wire length. */
export async function milp(
  instance: FloorplanInstance,
  { exactBlocks, nodes, groupSize, groupNodes }: MilpParameters,
  run: FloorplanRun,
): Promise<Floorplan> {
  const forArea = run.objective.terms.every(isArea);
  if (!forArea && (!instance.outline || instance.exactPins)) {
    const reason = 'algorithm "milp" minimises hpwl only in an outline and between block centres';
    throw new NetkilnError('UNSUPPORTED', `${reason}. Use packing or slicing-annealing`);
  }
  const shapes = new Shapes(instance);
  const best = new BestFloorplan(shapes, run);
  const solver: Solver = { highs: await loadHighs(), nodes, shouldStop: () => run.shouldStop() };
  const fixed = [...shapes.isFixed.keys()].filter((block) => shapes.isFixed[block]);
  const obstacles = fixed.map((block) => boxAt(shapes.initialBoxes(), block));

  /** Packing by the sequence pair takes out what overlap the solver's tolerances have left. */
  function tidied(boxes: Boxes): Floorplan {
    const pair = sequencePairOf(boxes, shapes.epsilon);
    for (const block of forArea ? shapes.movable : []) boxes.x[block] = boxes.y[block] = 0;
    new PairPacker(shapes.isFixed).pack(pair, boxes, shapes.room);
    return shapes.floorplanOf(boxes);
  }
  function floorplanOf(
    formulation: Formulation,
    evaluate: (expression: Linear) => number,
  ): Floorplan {
    const boxes = shapes.initialBoxes();
    formulation.read(evaluate, boxes);
    return tidied(boxes);
  }
  function minimiseWire(): number {
    const formulation = new Formulation(shapes, shapes.movable, obstacles, shapes.room);
    const cost = formulation.wireLength(shapes.initialBoxes(), new Set(fixed), true);
    const { evaluate, bound } = formulation.program.minimise(cost, solver);
    if (evaluate) best.consider(floorplanOf(formulation, evaluate));
    return bound * formulation.unit;
  }

  best.considerStart();
  let bound = 0;
  if (shapes.movable.length <= exactBlocks) {
    best.consider(shapes.floorplanOf(growCluster(shapes, 0, run)));
    best.report('solving', 0);
    bound = forArea ? minimiseArea(shapes, obstacles, solver, best, floorplanOf) : minimiseWire();
    // The programs measure area from the origin, which pre-placed blocks may keep the chip from.
    if (forArea && fixed.length > 0) bound = 0;
  } else {
    do {
      const plan = { groupSize, countsWires: !forArea, seed: run.random.int(shapes.count) };
      const report = (fraction: number): void => best.report('augmenting', fraction);
      best.consider(tidied(augment(shapes, plan, { ...solver, nodes: groupNodes }, report)));
    } while (run.usesAllTime && !run.shouldStop());
  }

  const { floorplan } = best;
  if (forArea) bound = Math.max(bound, leastBlockArea(instance.design));
  if (!best.isLegal || !(bound > 0)) return floorplan;
  const gap =
    1 - bound / (forArea ? areaOf(instance, floorplan) : run.objective.values(floorplan)[0]);
  return { ...floorplan, optimalityGap: gap > 2 * PROOF_TOLERANCE ? gap : 0 };
}
