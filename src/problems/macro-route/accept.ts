import { z } from 'zod';
import type { ChannelRoutes, MacroRouteInstance } from '../../domain/macro-route/instance.js';
import { malformed } from '../malformed.js';

const schema = z.array(
  z.array(z.object({ channel: z.int().min(0), from: z.number(), to: z.number() })),
);

export function acceptChannelRoutes(
  { channels, planned }: MacroRouteInstance,
  value: unknown,
): ChannelRoutes {
  const { design, tolerance } = planned.instance;
  const { data: routes } = schema.safeParse(value);
  if (!routes) throw malformed('expected for each net a list of { channel, from, to }');
  if (routes.length !== design.netCount)
    throw malformed(`${routes.length} routes for ${design.netCount} nets`);
  for (const [net, spans] of routes.entries()) {
    for (const { channel, from, to } of spans) {
      const own = channels.at(channel);
      if (own && own.from - tolerance <= from && from <= to && to <= own.to + tolerance) continue;
      throw malformed(
        `net ${design.netNames[net]} runs from ${from} to ${to}, which is no part of channel ${channel}`,
      );
    }
  }
  return routes;
}
