import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync, type ClassType, type PubSub, type ResolverData } from 'type-graphql';
import { CompactSolution } from '../schema/compact-solution.js';
import { FloorplanSolution } from '../schema/floorplan-solution.js';
import { GateMatrixSolution } from '../schema/gate-matrix-solution.js';
import { MacroRouteSolution } from '../schema/macro-route-solution.js';
import { PartitionSolution } from '../schema/partition-solution.js';
import { PipelineSolution } from '../schema/pipeline-solution.js';
import { PlaceSolution } from '../schema/place-solution.js';
import { RouteSolution } from '../schema/route-solution.js';
import { SizeSolution } from '../schema/size-solution.js';
import { SynthesizeSolution } from '../schema/synthesize-solution.js';
import { AccessResolver } from './access-resolver.js';
import { AnalysisResolver } from './analysis-resolver.js';
import { BlockLayoutResolver } from './block-layout-resolver.js';
import {
  AggregatorResolver,
  AlgorithmResolver,
  CostModelResolver,
  ProblemResolver,
} from './catalog-resolvers.js';
import { CircuitResolver } from './circuit-resolver.js';
import { CompactResolver } from './compact-resolver.js';
import type { Context } from './context.js';
import { ExampleResolver } from './example-resolver.js';
import { ExpressionResolver } from './expression-resolver.js';
import { FloorplanResolver } from './floorplan-resolver.js';
import { FlowResolver, FlowStepResolver } from './flow-resolver.js';
import { GateMatrixResolver } from './gate-matrix-resolver.js';
import { MacroRouteResolver } from './macro-route-resolver.js';
import { PartitionResolver } from './partition-resolver.js';
import { PipelineResolver } from './pipeline-resolver.js';
import { PlaceResolver } from './place-resolver.js';
import { ProgressResolver } from './progress-resolver.js';
import { RouteResolver } from './route-resolver.js';
import { RunResolver } from './run-resolver.js';
import { RunSpecResolver } from './run-spec-resolver.js';
import { SequelResolver } from './sequel-resolver.js';
import { SizeResolver } from './size-resolver.js';
import { SolutionResolver } from './solution-resolver.js';
import { SteeringResolver } from './steering-resolver.js';
import { StudyResolver } from './study-resolver.js';
import { SynthesizeResolver } from './synthesize-resolver.js';

export function buildSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [
      CircuitResolver,
      AnalysisResolver,
      ProblemResolver,
      AlgorithmResolver,
      CostModelResolver,
      AggregatorResolver,
      ExampleResolver,
      ExpressionResolver,
      RunResolver,
      SequelResolver,
      RunSpecResolver,
      SteeringResolver,
      ProgressResolver,
      SolutionResolver,
      PartitionResolver,
      FloorplanResolver,
      PlaceResolver,
      RouteResolver,
      MacroRouteResolver,
      CompactResolver,
      SizeResolver,
      SynthesizeResolver,
      BlockLayoutResolver,
      PipelineResolver,
      GateMatrixResolver,
      FlowResolver,
      FlowStepResolver,
      AccessResolver,
      StudyResolver,
    ],
    orphanedTypes: [
      PartitionSolution,
      FloorplanSolution,
      PlaceSolution,
      RouteSolution,
      MacroRouteSolution,
      CompactSolution,
      SizeSolution,
      SynthesizeSolution,
      PipelineSolution,
      GateMatrixSolution,
    ],
    container: ({ context }: ResolverData<Context>) => ({
      get: (resolver: ClassType) => context.scope.resolve<unknown>(resolver),
    }),
    // type-graphql insists on one, but every subscription here has its own `subscribe`.
    pubSub: {} as PubSub,
    validate: false,
    // Its check is a whole introspection at every start. Apollo validates the schema anyway.
    skipCheck: true,
  });
  const roots = [
    [schema.getQueryType(), 'What can be read.'],
    [
      schema.getMutationType(),
      'What can be changed. A change is stored before it is acknowledged.',
    ],
    [schema.getSubscriptionType(), 'What can be followed live, over graphql-ws or SSE.'],
  ] as const;
  for (const [type, description] of roots) if (type) type.description = description;
  return schema;
}
