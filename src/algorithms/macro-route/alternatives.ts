import type { ChannelRoutes, MacroRouteInstance, Span } from '../../domain/macro-route/instance.js';
import type { Control } from '../control.js';
import { DistanceNetwork } from '../graph/distance-network.js';
import { Graph, type EdgeSet } from '../graph/graph.js';
import { kShortestPaths } from '../graph/k-shortest-paths.js';
import { steinerTrees, type SteinerParameters } from '../graph/steiner-ga.js';
import { reportingAs, selfLimited } from '../search/stage.js';

export interface PhaseOneParameters {
  /** R: the most routes that a net is offered. */
  readonly routes: number;
  readonly steinerPopulation: number;
  readonly steinerPatience: number;
}

/** By net, its routes, shortest first. */
export type Alternatives = readonly (readonly (readonly Span[])[])[];

/** The channel graph with one net's terminals as further vertices. */
class NetGraph {
  readonly graph: Graph;
  readonly terminals: number[];
  private readonly spans: Span[] = [];

  constructor({ channels, junctionCount, terminals: all }: MacroRouteInstance, net: number) {
    const [ends, terminals] = [[] as number[], new Set<number>()];
    let vertexCount = junctionCount;
    const withTerminals = new Set(all[net].map(({ channel }) => channel));
    for (const [channel, { from, to, junctions }] of channels.entries()) {
      if (!withTerminals.has(channel)) {
        ends.push(junctions[0], junctions[1]);
        this.spans.push({ channel, from, to });
        continue;
      }
      const places = all[net]
        .filter((terminal) => terminal.channel === channel)
        .map(({ at }) => at);
      const stops = [...new Set([from, ...places, to])].sort((a, b) => a - b);
      const vertices = stops.map((at) =>
        at === from ? junctions[0] : at === to ? junctions[1] : vertexCount++,
      );
      for (const at of places) terminals.add(vertices[stops.indexOf(at)]);
      for (let stop = 1; stop < stops.length; stop++) {
        ends.push(vertices[stop - 1], vertices[stop]);
        this.spans.push({ channel, from: stops[stop - 1], to: stops[stop] });
      }
    }
    this.terminals = [...terminals];
    this.graph = new Graph(
      vertexCount,
      Int32Array.from(ends),
      Float64Array.from(this.spans, ({ from, to }) => to - from),
    );
  }

  quickTree(): EdgeSet {
    const { graph, terminals } = this;
    if (terminals.length === 2) return kShortestPaths(graph, terminals[0], terminals[1], 1)[0];
    return new DistanceNetwork(graph, terminals).treeThrough([]);
  }

  /** Edges that follow each other in a channel become one span. */
  spansOf({ edges }: EdgeSet): Span[] {
    const spans: Span[] = [];
    for (const edge of edges.toSorted((a, b) => a - b)) {
      const [span, last] = [this.spans[edge], spans.at(-1)];
      if (last?.channel === span.channel && last.to === span.from)
        spans[spans.length - 1] = { ...last, to: span.to };
      else spans.push(span);
    }
    return spans;
  }
}

/** Phase one: up to R routes for each net on its own. After a stop, the rest get one each. */
export function findAlternatives(
  instance: MacroRouteInstance,
  parameters: PhaseOneParameters,
  control: Control,
): Alternatives {
  const steiner: SteinerParameters = {
    population: parameters.steinerPopulation,
    patience: parameters.steinerPatience,
  };
  const nets = instance.terminals;
  return nets.map((own, net) => {
    const progress = { phase: 'finding routes', fraction: net / nets.length };
    control.report(progress);
    if (control.shouldStop()) return [quickRoute(instance, net)];
    const netGraph = new NetGraph(instance, net);
    const { graph, terminals } = netGraph;
    if (terminals.length < 2) return [[]];

    const isTrivial = own.every(({ channel }) => channel === own[0].channel);
    let routes: EdgeSet[];
    if (isTrivial) routes = [netGraph.quickTree()];
    else if (terminals.length === 2)
      routes = kShortestPaths(graph, terminals[0], terminals[1], parameters.routes);
    else
      routes = steinerTrees(
        graph,
        terminals,
        parameters.routes,
        steiner,
        selfLimited(reportingAs(control, () => progress)),
      );
    return routes.map((route) => netGraph.spansOf(route));
  });
}

/** By instance and net, since a stopped run needs them twice: as routes and for the objective's goals. */
const knownQuickRoutes = new WeakMap<MacroRouteInstance, (readonly Span[] | undefined)[]>();

function quickRoute(instance: MacroRouteInstance, net: number): readonly Span[] {
  const known = knownQuickRoutes.get(instance) ?? [];
  knownQuickRoutes.set(instance, known);
  if (known[net]) return known[net];
  const netGraph = new NetGraph(instance, net);
  return (known[net] = netGraph.terminals.length < 2 ? [] : netGraph.spansOf(netGraph.quickTree()));
}

/** One route for each net, by a shortest path or the distance-network heuristic alone. */
export function quickRoutes(instance: MacroRouteInstance): ChannelRoutes {
  return instance.terminals.map((_, net) => quickRoute(instance, net));
}
