import { z } from 'zod';
import { EFFORTS } from '../algorithms/control.js';
import { DEFAULT_LIMITS } from '../domain/limits.js';
import type { FlowRequest } from '../engine/flows.js';
import { decodeFiles } from '../formats/text/decode.js';
import { readJson } from '../formats/text/json.js';
import { readSource } from './files.js';

const term = z
  .strictObject({ costModel: z.string(), weight: z.number(), goal: z.number(), limit: z.number() })
  .partial({ weight: true, goal: true, limit: true });
const step = z.strictObject({
  problem: z.string(),
  ...z
    .object({
      algorithm: z.string(),
      options: z.unknown(),
      parameters: z.unknown(),
      objective: z
        .strictObject({ terms: z.array(term), aggregator: z.string(), parameters: z.unknown() })
        .partial(),
      effort: z.enum(EFFORTS),
      timeLimitSeconds: z.number(),
      seed: z.number(),
      threads: z.number(),
    })
    .partial().shape,
});

/** A built-in flow's id, or the steps in a JSON file. */
export function flowNamed(name: string): Pick<FlowRequest, 'flow' | 'steps'> {
  if (!name.toLowerCase().endsWith('.json')) return { flow: name };
  return readJson(
    decodeFiles([readSource(name)], DEFAULT_LIMITS)[0],
    z.strictObject({ steps: z.array(step) }),
  );
}
