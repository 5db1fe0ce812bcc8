import { COST_FORMULAS } from '../../src/algorithms/route/papers/framed-router.js';
import { z, type Unused } from '../../src/sdk/index.js';

/** A parameter that steps through an arithmetic progression. */
export function progression(
  usual: number[],
  summary: string,
): z.ZodDefault<z.ZodArray<z.ZodNumber>> {
  return z
    .array(z.number().min(0).max(100_000))
    .length(3)
    .default(usual)
    .describe(`${summary} As first, last, difference.`);
}

/** What both papers' routers take. */
export const paperParameters = z.object({
  formula: z
    .enum(COST_FORMULAS)
    .default('exponential')
    .describe('How congestion enters the cost of an edge.'),
  penalty: z
    .number()
    .positive()
    .max(10_000)
    .default(100)
    .describe('The height of the logistic formula.'),
  beta: progression([1, 4, 1], 'How early, or how steeply, congestion begins to cost.'),
  smallOverflow: z
    .int()
    .min(0)
    .default(10)
    .describe('Below this overflow, frames have their largest size.'),
  patience: z
    .int()
    .min(1)
    .default(3000)
    .describe('Iterations without less overflow before giving up.'),
});

type Values = z.output<typeof paperParameters>;

export function unusedByFormula({
  parameters: { formula },
}: {
  parameters: Values;
}): Unused<Values> {
  return { parameters: { penalty: formula !== 'logistic' && `by the formula ${formula}` } };
}
