import type { CompactInstance, Positions } from './compact/instance.js';
import type { BlockMove, Floorplan } from './floorplan/floorplan.js';
import type { FloorplanInstance } from './floorplan/instance.js';
import type { FloorplanNet } from './floorplan/pins.js';
import type { GateMatrix, GateOrder, MatrixNet } from './gate-matrix/matrix.js';
import type { ChannelNet, ChannelRoutes, MacroRouteInstance } from './macro-route/instance.js';
import type { Partition, PartitionInstance } from './partition/instance.js';
import type { PartitionNet, Relocation } from './partition/net.js';
import type { Pipeline, PipelineInstance, PipelineNet, Reassignment } from './pipeline/instance.js';
import type { Displacement, PlaceInstance, PlaceNet } from './place/instance.js';
import type { Placement } from './place/placement.js';
import type { RouteGrid } from './route/grid.js';
import type { Rerouting, RouteNet, Routes } from './route/routes.js';
import type { Resizing, SizeInstance, SizeNet, Sizing } from './size/instance.js';
import type { Mapping } from './synthesize/mapping.js';
import type { SynthesisInstance, SynthesisNet } from './synthesize/instance.js';

/** A `net` is what a per-net cost sees, and a `move` what an evaluator's `delta` is told. */
interface Types<Instance, Solution, Net, Move = never> {
  instance: Instance;
  solution: Solution;
  net: Net;
  move: Move;
}

/** The types of each problem, by its id. */
export interface Problems {
  partition: Types<PartitionInstance, Partition, PartitionNet, Relocation>;
  floorplan: Types<FloorplanInstance, Floorplan, FloorplanNet, BlockMove>;
  place: Types<PlaceInstance, Placement, PlaceNet, Displacement>;
  route: Types<RouteGrid, Routes, RouteNet, Rerouting>;
  'macro-route': Types<MacroRouteInstance, ChannelRoutes, ChannelNet>;
  compact: Types<CompactInstance, Positions, { index: number }>;
  size: Types<SizeInstance, Sizing, SizeNet, Resizing>;
  synthesize: Types<SynthesisInstance, Mapping, SynthesisNet>;
  pipeline: Types<PipelineInstance, Pipeline, PipelineNet, Reassignment>;
  'gate-matrix': Types<GateMatrix, GateOrder, MatrixNet>;
}

export type ProblemId = keyof Problems;
