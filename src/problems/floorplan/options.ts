import { z } from 'zod';

const length = z.number().min(0).max(1e12);
const ratio = z.number().min(1e-3).max(1e3);

export const floorplanOptions = z.object({
  outline: z
    .string()
    .max(64)
    .regex(
      /^\s*\d*\.?\d+(e\+?\d)?\s*[x×]\s*\d*\.?\d+(e\+?\d)?\s*$/i,
      'expected WxH, such as 440x450',
    )
    .optional()
    .describe('A fixed outline at the origin, as WxH. By default that of a .block file, if any.'),
  whitespace: z
    .number()
    .min(0)
    .max(10_000)
    .optional()
    .describe(
      "A fixed outline with this many percent more than the blocks' area, square by default.",
    ),
  aspect: ratio
    .optional()
    .describe("The chip's wanted height over width: 1, or that of the outline."),
  minAspect: ratio.optional().describe('Least height over width, where there is no outline.'),
  maxAspect: ratio.optional().describe('Greatest height over width, where there is no outline.'),
  pads: z
    .enum(['given', 'outline'])
    .default('given')
    .describe("Leave pads where the files put them, or move them to the chip's edge."),
  pins: z.boolean().default(false).describe('Measure wire length between pins, not block centres.'),
  rotate: z.boolean().default(true).describe('Blocks may be turned.'),
  reflect: z
    .boolean()
    .default(true)
    .describe('Blocks may be mirrored, as the dies of a multi-chip module may not.'),
  halo: z
    .array(length)
    .min(1)
    .max(2)
    .optional()
    .describe('Room kept clear round each block that has no halo of its own: one length, or x,y.'),
  spacing: length.default(0).describe('Least distance between two blocks, or their halos.'),
  timingSeed: z
    .int32()
    .default(1)
    .describe('Seed of the random paths and drivers that stand in where no timing file is given.'),
  lattice: z
    .int()
    .min(2)
    .max(64)
    .default(12)
    .describe('Side of the grid that measures congestion.'),
  tracks: z
    .number()
    .min(1e-12)
    .max(1e12)
    .optional()
    .describe('Wires that fit in a unit of length. By default all the nets fit across the chip.'),
  overBlocks: z
    .number()
    .min(0.01)
    .max(1)
    .default(0.5)
    .describe('The share of those tracks that also run over blocks.'),
});

export type FloorplanOptions = z.output<typeof floorplanOptions>;
