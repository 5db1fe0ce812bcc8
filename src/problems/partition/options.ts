import { z } from 'zod';

const MAX_PARTS = 4096;

const weightLimit = z.number().min(0).max(Number.MAX_SAFE_INTEGER);

export const partitionOptions = z.object({
  parts: z
    .int()
    .min(1)
    .max(MAX_PARTS)
    .optional()
    .describe('Number of blocks: 2, unless targets are given.'),
  imbalance: z
    .number()
    .min(0)
    .max(100)
    .default(2)
    .describe(
      'How far a block may stray from its share, in percent of the total weight. Unless a balance is stated, also by at most 20% of the share, and further only if that cannot be met.',
    ),
  targets: z
    .array(z.number().min(1e-6).max(1e15))
    .min(1)
    .max(MAX_PARTS)
    .optional()
    .describe('Relative size of each block, such as 2,1,1. Equal if left out.'),
  weighByArea: z
    .boolean()
    .default(false)
    .describe('Weigh the cells of a netlist by their area, not 1 each.'),
  minBlockWeight: weightLimit
    .optional()
    .describe('Least weight of every block, in place of the limit that imbalance gives.'),
  maxBlockWeight: weightLimit
    .optional()
    .describe('Greatest weight of every block, in place of the limit that imbalance gives.'),
});

export type PartitionOptions = z.output<typeof partitionOptions>;
