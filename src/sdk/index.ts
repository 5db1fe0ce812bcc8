import 'reflect-metadata';

export { injectable } from 'tsyringe';
export { z } from 'zod';

export { defineAggregator, type Aggregator } from './aggregator.js';
export {
  defineAlgorithm,
  type Algorithm,
  type ObjectiveRequest,
  type Run,
  type Unused,
} from './algorithm.js';
export { defineCostModel, type CostModel, type Evaluator } from './cost-model.js';
export { defineHeuristic, type Heuristic } from './heuristic.js';
export { definePlugin, type Plugin } from './plugin.js';
export type { ProblemId, Problems } from '../domain/problems.js';
export { ActivityAnalysis } from './services/activity-analysis.js';
export { TimingAnalysis } from './services/timing-analysis.js';
export { CircuitSource } from './services/circuit-source.js';

export type { Control, Effort, Progress } from '../algorithms/control.js';
export type { Directive, Steering } from '../algorithms/pareto/steering.js';
export type { Random } from '../algorithms/random.js';
export type { CostTracker, Objective, Term } from '../algorithms/search/objective.js';

export type { SearchSpace } from '../algorithms/search/space.js';
export type { Snapshot } from '../algorithms/snapshot.js';

export type { CompactInstance, Positions } from '../domain/compact/instance.js';
export type {
  ChannelNet,
  ChannelRoutes,
  MacroRouteInstance,
} from '../domain/macro-route/instance.js';
export type { BlockMove, Floorplan } from '../domain/floorplan/floorplan.js';
export type { FloorplanInstance } from '../domain/floorplan/instance.js';
export type { FloorplanNet } from '../domain/floorplan/pins.js';
export type { GateMatrix, GateOrder, MatrixNet } from '../domain/gate-matrix/matrix.js';
export { incidenceOf, type Hypergraph } from '../domain/hypergraph.js';
export {
  blockWeights,
  FREE,
  netConnectivity,
  type Partition,
  type PartitionInstance,
} from '../domain/partition/instance.js';
export type { PartitionNet, Relocation } from '../domain/partition/net.js';
export type {
  Pipeline,
  PipelineInstance,
  PipelineNet,
  Reassignment,
} from '../domain/pipeline/instance.js';
export type { Displacement, PlaceInstance, PlaceNet } from '../domain/place/instance.js';
export { FIXED, MOVABLE, TERMINAL, type Layout } from '../domain/place/layout.js';
export { cellBox, netBox, type Placement } from '../domain/place/placement.js';

export { EAST, NORTH, nodeAt, stepFrom, UP, type RouteGrid } from '../domain/route/grid.js';
export {
  roomLeft,
  stepsOf,
  type Rerouting,
  type RouteNet,
  type Routes,
} from '../domain/route/routes.js';

export type { Resizing, SizeInstance, SizeNet, Sizing } from '../domain/size/instance.js';
export type { Gate, Mapping as Design } from '../domain/synthesize/mapping.js';
export type { SynthesisInstance, SynthesisNet } from '../domain/synthesize/instance.js';
