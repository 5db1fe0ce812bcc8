import { NetkilnError } from '../../../domain/errors.js';
import { connectionsOf } from '../../../domain/floorplan/design.js';
import {
  emptyFloorplan,
  type Adjacency,
  type Floorplan,
} from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import { growCluster } from '../cluster-growth.js';
import { EncodedSpace } from '../search/encoded-space.js';
import { Shapes } from '../shapes.js';
import { BestFloorplan, refusePreplaced, type FloorplanRun } from '../task.js';
import { labelEdges } from './edge-labelling.js';
import { removeSeparatingTriangles, SIDES, triangulated } from './plane-graph.js';
import { DualSizing } from './sizing.js';

export interface DualParameters {
  readonly drawings: number;
  readonly sweeps: number;
}

/** Triangulating takes cubic time at worst. */
const MAX_BLOCKS = 600;
/** How much wire length counts in the cluster growth that draws the graph. */
const DRAWING_WIRE_WEIGHT = 1;
/** Long connections are kept at a cost in area, so drawings differ in how long they may be. */
const REACHES = [1.5, 2, 3];
/** Duals that are tried of each graph. */
const LABELLINGS = 12;
const SIZING = { startAcceptance: 0.3, cooling: 0.8, frozenShare: 0.02 };
const OVERRUN_PRICE = 4;

interface Dual {
  readonly sizing: DualSizing;
  readonly adjacencies: readonly Adjacency[];
}

/**
 * Floorplanning by dualisation. Each drawing of the connection graph gives duals, and the best of
 * them under the objective has its blocks' shapes annealed. A start serves as the first drawing.
 */
export function rectangularDual(
  instance: FloorplanInstance,
  { drawings, sweeps }: DualParameters,
  run: FloorplanRun,
): Floorplan {
  refusePreplaced(instance, 'rectangular-dual');
  const shapes = new Shapes(instance);
  if (shapes.count > MAX_BLOCKS) {
    const reason = `algorithm "rectangular-dual" takes ${MAX_BLOCKS} blocks, not ${shapes.count}. Use packing`;
    throw new NetkilnError('UNSUPPORTED', reason);
  }
  const connections = connectionsOf(instance.design);
  const key = (a: number, b: number): string => `${Math.min(a, b)} ${Math.max(a, b)}`;
  const weights = new Map(
    connections.map((c) => [key(SIDES + c.first, SIDES + c.second), c.weight]),
  );
  const weightOf = (a: number, b: number): number => weights.get(key(a, b)) ?? 0;

  function* dualsOf(drawing: Floorplan): Generator<Dual> {
    const graph = triangulated(
      connections,
      drawing,
      REACHES[run.random.int(REACHES.length)],
      run.random,
    );
    removeSeparatingTriangles(graph, weightOf);
    const adjacencies = connections.map(({ first, second }) => {
      return { first, second, kept: graph[SIDES + first].includes(SIDES + second) };
    });
    let left = LABELLINGS;
    do {
      const contacts = labelEdges(graph, run.random);
      const wanted = contacts.filter(({ first, second }) => weightOf(first, second) > 0);
      yield {
        sizing: new DualSizing(shapes, graph.length, contacts, wanted, run.random),
        adjacencies,
      };
    } while (--left > 0 && !run.shouldStop());
  }

  const best = new BestFloorplan(shapes, run);
  let drawn = 0;
  do {
    const sketches = new BestFloorplan(shapes, run);
    let chosen: Dual | undefined;
    for (let left = drawings; !chosen || (left > 0 && !run.shouldStop()); left--) {
      const given = drawn++ === 0 ? run.start : undefined;
      const drawing = given ?? shapes.floorplanOf(growCluster(shapes, DRAWING_WIRE_WEIGHT, run));
      for (const dual of dualsOf(drawing)) {
        const floorplan = { ...emptyFloorplan(shapes.count), adjacencies: dual.adjacencies };
        dual.sizing.decode(dual.sizing.encode(drawing), floorplan);
        if (sketches.consider(floorplan)) chosen = dual;
      }
      sketches.report('dualising', (1 - left / drawings) / 2);
    }
    const { sizing, adjacencies } = chosen;
    const space = new EncodedSpace(
      shapes,
      sizing,
      run,
      sizing.encode(sketches.floorplan),
      OVERRUN_PRICE,
    );
    best.consider({ ...space.anneal({ ...SIZING, sweeps }, 'sizing'), adjacencies });
  } while (run.usesAllTime && !run.shouldStop());
  return best.floorplan;
}
