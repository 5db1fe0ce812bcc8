import type { FloorplanTypes } from '../algorithms/floorplan/task.js';
import type { SizeTypes } from '../algorithms/size/state.js';
import type { GateMatrixTypes } from '../algorithms/gate-matrix/order-space.js';
import type { PipelineTypes } from '../algorithms/pipeline/space.js';
import type { SynthesisTypes } from '../algorithms/synthesize/judge.js';
import type { CompactInstance, Positions } from '../domain/compact/instance.js';
import type {
  ChannelNet,
  ChannelRoutes,
  MacroRouteInstance,
} from '../domain/macro-route/instance.js';
import type { Partition, PartitionInstance } from '../domain/partition/instance.js';
import type { PartitionNet, Relocation } from '../domain/partition/net.js';
import type { Displacement, PlaceInstance, PlaceNet } from '../domain/place/instance.js';
import type { Placement } from '../domain/place/placement.js';
import type { RouteGrid } from '../domain/route/grid.js';
import type { Rerouting, RouteNet, Routes } from '../domain/route/routes.js';

/** The types of each problem, by its id. */
export interface Problems {
  partition: {
    instance: PartitionInstance;
    solution: Partition;
    net: PartitionNet;
    move: Relocation;
  };
  floorplan: FloorplanTypes;
  place: {
    instance: PlaceInstance;
    solution: Placement;
    net: PlaceNet;
    move: Displacement;
  };
  route: {
    instance: RouteGrid;
    solution: Routes;
    net: RouteNet;
    move: Rerouting;
  };
  'macro-route': {
    instance: MacroRouteInstance;
    solution: ChannelRoutes;
    net: ChannelNet;
    move: never;
  };
  size: SizeTypes;
  synthesize: SynthesisTypes;
  compact: {
    instance: CompactInstance;
    solution: Positions;
    net: { index: number };
    move: never;
  };
  pipeline: PipelineTypes;
  'gate-matrix': GateMatrixTypes;
}

export type ProblemId = keyof Problems;
