import { z } from 'zod';
import type { Circuit } from '../../domain/circuit.js';
import {
  hardImplementation,
  softImplementation,
  type Block,
  type BlockDesign,
} from '../../domain/floorplan/design.js';
import { readJson } from '../text/json.js';
import { invalidFile, quote, suggestion, type TextFile } from '../text/text-file.js';
import { timingOf, timingSchema } from './timing-json.js';

const MAX_IMPLEMENTATIONS = 255;

const length = z.number().positive().max(1e12);
const margin = z.number().min(0).max(1e12);

const blockSchema = z.strictObject({
  halo: z
    .union([margin, z.tuple([margin, margin])], 'expected a length of 0 or more, or a pair of them')
    .optional(),
  rotate: z.boolean().optional(),
  reflect: z.boolean().optional(),
  alternatives: z
    .array(
      z.union(
        [
          z.strictObject({ width: length, height: length }),
          z.strictObject({
            area: z.number().positive().max(1e24),
            aspect: z.tuple([length, length]),
          }),
        ],
        'expected width and height, or area and aspect, all above 0',
      ),
    )
    .max(MAX_IMPLEMENTATIONS - 1)
    .default([]),
});

const schema = z.strictObject({
  blocks: z.record(z.string(), blockSchema).default({}),
  timing: timingSchema.optional(),
});

/** Reads JSON files with what the design's own format cannot say: block rules, and timing. */
export function readSupplements(files: readonly TextFile[], circuit: Circuit): Circuit {
  let { blockDesign, blockTiming } = circuit;
  for (const file of files) {
    const refusal = (reason: string): Error => invalidFile(file, reason);
    if (!blockDesign) throw refusal('this .json file needs a design of blocks (.blocks or .yal)');
    const data = readJson(file, schema);
    blockDesign = withRules(blockDesign, new Map(Object.entries(data.blocks)), refusal);
    if (data.timing && blockTiming) throw refusal('another file has given the timing already');
    if (data.timing) blockTiming = timingOf(blockDesign, data.timing, refusal);
  }
  return { blockDesign, blockTiming };
}

function withRules(
  design: BlockDesign,
  rules: ReadonlyMap<string, z.output<typeof blockSchema>>,
  refusal: (reason: string) => Error,
): BlockDesign {
  const names = new Set(design.blocks.map(({ name }) => name));
  for (const name of rules.keys()) {
    if (!names.has(name)) throw refusal(`${quote(name)} is no block${suggestion(name, names)}`);
  }
  const blocks = design.blocks.map((block): Block => {
    const rule = rules.get(block.name);
    if (!rule) return block;
    const { halo = block.halo, rotate = block.rotate, reflect = block.reflect } = rule;
    const implementations = block.implementations.concat(
      rule.alternatives.map((own) =>
        'area' in own
          ? softImplementation(own.area, own.aspect)
          : hardImplementation(own.width, own.height),
      ),
    );
    if (implementations.length > MAX_IMPLEMENTATIONS) {
      throw refusal(`${quote(block.name)} may have ${MAX_IMPLEMENTATIONS} implementations`);
    }
    const both = typeof halo === 'number' ? ([halo, halo] as const) : halo;
    return { ...block, halo: both, rotate, reflect, implementations };
  });
  return { ...design, blocks };
}
