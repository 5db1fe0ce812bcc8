import { Arg, Args, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import { nameAt } from '../domain/names.js';
import { congestionInParts } from '../domain/route/congestion.js';
import {
  columnOf,
  directionOf,
  farNodeOf,
  layerOf,
  nodeOf,
  rowOf,
  UP,
  type Extent,
} from '../domain/route/grid.js';
import { stepsOf } from '../domain/route/routes.js';
import { visitSegments } from '../domain/route/segments.js';
import type { RouteDetail } from '../problems/route/detail.js';
import { RoutingGrid } from '../schema/circuit-views.js';
import { PageArgs } from '../schema/connection.js';
import * as schema from '../schema/route-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import { bounded, finishInTurns, slice, type Slice } from './paging.js';

type Solution = SolutionView<RouteDetail>;

const DEFAULT_MAP_SIDE = 128;
const MAX_MAP_SIDE = 256;

function segment(extent: Extent, ...ends: [number, number]): schema.RouteSegment {
  const [from, to] = ends.map((node) => ({
    x: columnOf(extent, node),
    y: rowOf(extent, node),
    layer: layerOf(extent, node),
  }));
  return { from, to };
}

@Resolver(() => schema.RouteSolution)
export class RouteResolver {
  @FieldResolver(() => RoutingGrid, { description: 'The grid that was routed.' })
  grid(@Root() solution: Solution): Promise<RoutingGrid> {
    return solution.detail();
  }

  @FieldResolver(() => schema.RoutedNetConnection, {
    description: "The nets, in the circuit's order.",
  })
  async routes(
    @Root() solution: Solution,
    @Args() page: PageArgs,
  ): Promise<Slice<schema.RoutedNet>> {
    const detail = await solution.detail();
    return slice(page, detail.routes.count.length, (index) => {
      const steps = stepsOf(detail.routes, index);
      const vias = steps.filter((step) => directionOf(step) === UP).length;
      const segments: schema.RouteSegment[] = [];
      visitSegments(detail, steps, (from, to) => segments.push(segment(detail, from, to)));
      return {
        index,
        name: nameAt(detail.netNames, index),
        length: steps.length - vias,
        vias,
        segments,
      };
    });
  }

  @FieldResolver(() => schema.CongestionMap, { description: 'How full the grid is.' })
  async congestion(
    @Root() solution: Solution,
    @Arg('layer', () => Int, {
      nullable: true,
      description: 'Only this layer, from 0. All together by default.',
    })
    layer?: number | null,
    @Arg('maxSide', () => Int, {
      nullable: true,
      description: 'Merge tiles down to this many cells a side: 128 by default, up to 256.',
    })
    maxSide?: number | null,
  ): Promise<schema.CongestionMap> {
    const detail = await solution.detail();
    const side = bounded('maxSide', maxSide ?? DEFAULT_MAP_SIDE, 1, MAX_MAP_SIDE);
    const onlyLayer = layer == null ? undefined : bounded('layer', layer, 0, detail.layers - 1);
    return finishInTurns(congestionInParts(detail, side, onlyLayer));
  }

  @FieldResolver(() => schema.OverflowingEdgeConnection, {
    description: 'The 1,000 worst edges at most, worst first.',
  })
  async overflowingEdges(
    @Root() solution: Solution,
    @Args() page: PageArgs,
  ): Promise<Slice<schema.OverflowingEdge>> {
    const detail = await solution.detail();
    return slice(page, detail.overloads.length, (rank) => {
      const { step, overflow, nets } = detail.overloads[rank];
      return {
        ...segment(detail, nodeOf(step), farNodeOf(detail, step)),
        capacity: detail.capacity[step],
        overflow,
        nets: nets.map((net) => nameAt(detail.netNames, net)),
      };
    });
  }

  @FieldResolver(() => [schema.Bottleneck], {
    description: 'Proofs that overflow cannot be avoided: the 100 worst at most.',
  })
  async bottlenecks(@Root() solution: Solution): Promise<readonly schema.Bottleneck[]> {
    return (await solution.detail()).bottlenecks;
  }
}
