import { ASPIRATIONS, type TabuParameters } from '../../src/algorithms/search/tabu.js';
import { z, type Unused } from '../../src/sdk/index.js';
import { fraction } from './defaults.js';

export const tabuParameters = z.object({
  iterations: z.int().min(0).default(10_000).describe('Moves to make.'),
  candidates: z.int().min(1).default(10).describe('Random moves tried for each one that is made.'),
  tenureShare: fraction
    .default(0.1)
    .describe('Iterations for which a moved element stays tabu, as a share of the elements.'),
  tenure: z.int().min(0).optional().describe('The same as a number, in place of tenureShare.'),
  aspiration: z
    .enum(ASPIRATIONS)
    .default('best')
    .describe(
      'Allow a tabu move that gives the best solution yet, that keeps an improving direction, either, or none.',
    ),
  diversifyAfter: z
    .int()
    .min(0)
    .default(0)
    .describe(
      'Iterations without a new best before the least moved elements are moved; 0 for never.',
    ),
  diversifyShare: fraction
    .default(0.1)
    .describe('Share of the elements that a diversification moves.'),
});

/** The engine's parameters for a space of `size` elements. */
export function tabuSettings(
  values: z.output<typeof tabuParameters>,
  size: number,
): TabuParameters {
  return { ...values, tenure: values.tenure ?? Math.ceil(values.tenureShare * size) };
}

export function unusedByTabu({
  parameters,
}: {
  parameters: { tenure?: number; diversifyAfter: number };
}): Unused<{ tenureShare: number; diversifyShare: number }> {
  return {
    parameters: {
      tenureShare: parameters.tenure !== undefined && 'beside tenure',
      diversifyShare: parameters.diversifyAfter === 0 && 'while diversifyAfter is 0',
    },
  };
}
