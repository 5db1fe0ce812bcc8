import { GOODNESS_SELECTIONS } from '../../src/algorithms/search/simulated-evolution.js';
import { z, type Unused } from '../../src/sdk/index.js';
import { fraction } from './defaults.js';

export const simulatedEvolutionParameters = z.object({
  iterations: z
    .int()
    .min(0)
    .default(2000)
    .describe('Most rounds of evaluation, selection and allocation.'),
  patience: z
    .int()
    .min(1)
    .default(300)
    .describe('Iterations without a new best that end the search.'),
  selection: z
    .enum(GOODNESS_SELECTIONS)
    .default('fixed')
    .describe(
      'Compare goodness with a uniform number less a fixed or an adaptive bias, or with a Gaussian one.',
    ),
  bias: z
    .number()
    .min(-1)
    .max(1)
    .default(0)
    .describe('The fixed bias. A higher one selects fewer elements.'),
  mutationRate: fraction
    .default(0.1)
    .describe('Chance that an iteration begins with a random move.'),
});

type Values = z.output<typeof simulatedEvolutionParameters>;

export function unusedByEvolution({ parameters }: { parameters: Values }): Unused<Values> {
  return { parameters: { bias: parameters.selection !== 'fixed' && 'unless selection is fixed' } };
}
