import { DisjointSets } from '../disjoint-sets.js';
import { breachesOf } from './bounds.js';
import { channelDensities } from './density.js';
import type { ChannelRoutes, MacroRouteInstance, Span } from './instance.js';
import { PolarGraphs } from './polar-graphs.js';

/** Every net whose spans do not join its terminals in one piece, and every bound that they break. */
export function* channelRouteViolations(
  instance: MacroRouteInstance,
  routes: ChannelRoutes,
): Generator<string> {
  for (const [net, spans] of routes.entries()) {
    const count = piecesOf(instance, net, spans);
    if (count > 1)
      yield `net ${instance.planned.instance.design.netNames[net]} is in ${count} pieces`;
  }
  const spread = new PolarGraphs(instance).spread(channelDensities(instance, routes));
  for (const { reason } of breachesOf(instance, instance.planned.instance, spread))
    yield `${reason}: leave room with floorplan's option spacing, or lower the pitch`;
}

export function piecesOf(
  { channels, junctionCount, terminals, planned }: MacroRouteInstance,
  net: number,
  spans: readonly Span[],
): number {
  const { tolerance } = planned.instance;
  // A terminal is a span of no length.
  const parts = [
    ...terminals[net].map(({ channel, at }) => ({ channel, from: at, to: at })),
    ...spans,
  ];
  const pieces = new DisjointSets(junctionCount + parts.length);
  for (const [index, { channel, from, to }] of parts.entries()) {
    const own = junctionCount + index;
    if (from <= channels[channel].from + tolerance)
      pieces.join(own, channels[channel].junctions[0]);
    if (to >= channels[channel].to - tolerance) pieces.join(own, channels[channel].junctions[1]);
    for (const [place, other] of parts.slice(0, index).entries()) {
      const meets =
        other.channel === channel && other.from <= to + tolerance && from <= other.to + tolerance;
      if (meets) pieces.join(own, junctionCount + place);
    }
  }
  return new Set(parts.map((_, index) => pieces.rootOf(junctionCount + index))).size;
}
