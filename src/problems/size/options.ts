import { z } from 'zod';
import { dontUseOption, portOptions, wireOptions } from '../timing-options.js';

export const DEFAULT_BUDGET = 10;

const percent = z.number().gt(-100).max(1e6).optional();

export const sizeOptions = z.object({
  capacitanceBudget: percent.describe(
    `How much the total capacitance may grow, in percent: ${DEFAULT_BUDGET} unless a budget is given for area.`,
  ),
  areaBudget: percent.describe('How much the area may grow, in percent: freely if left out.'),
  falsePaths: z
    .boolean()
    .default(false)
    .describe('Minimise true-delay, which leaves out false paths, in place of delay.'),
  ...dontUseOption,
  ...portOptions,
  ...wireOptions,
});

export type SizeOptions = z.output<typeof sizeOptions>;
