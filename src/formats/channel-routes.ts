import { z } from 'zod';
import type { SourceFile } from '../domain/circuit.js';
import type { InputLimits } from '../domain/limits.js';
import { channelLayoutOf } from '../domain/macro-route/layout.js';
import type { ChannelRoutes, MacroRouteInstance } from '../domain/macro-route/instance.js';
import { decodeFiles } from './text/decode.js';
import { readJson, writeJson } from './text/json.js';
import { invalidFile } from './text/text-file.js';

const schema = z.object({
  nets: z.array(
    z.object({
      name: z.string(),
      spans: z.array(z.object({ channel: z.int(), from: z.number(), to: z.number() })),
    }),
  ),
});

/** The spread floorplan, the channels and each net's spans, one item a line. */
export function writeChannelRoutes(instance: MacroRouteInstance, routes: ChannelRoutes): string {
  return writeJson(channelLayoutOf(instance, routes));
}

/** Takes the nets' spans. All the rest of the file follows from them. */
export function readChannelRoutes(
  { planned }: MacroRouteInstance,
  source: SourceFile,
  limits: InputLimits,
): ChannelRoutes {
  const [file] = decodeFiles([source], limits);
  const { nets } = readJson(file, schema);
  const { netNames } = planned.instance.design;
  const odd = nets.findIndex(({ name }, net) => name !== netNames[net]);
  if (odd < 0) return nets.map(({ spans }) => spans);
  const expected = odd < netNames.length ? `"${netNames[odd]}"` : 'no more nets';
  const reason = `nets[${odd}] is "${nets[odd].name}", where the circuit has ${expected}`;
  throw invalidFile(file, reason);
}
