import type { AnnealingParameters } from '../../src/algorithms/search/annealing.js';
import { z } from '../../src/sdk/index.js';
import { fraction } from './defaults.js';

const FROM_SCRATCH = 0.5;
/** Cool enough not to melt the solution that the user gave. */
const FROM_A_START = 0.02;

export const annealingParameters = z.object({
  startAcceptance: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe(
      `Chance of accepting a typical uphill move at first: ${FROM_SCRATCH}, or ${FROM_A_START} from a given start.`,
    ),
  cooling: z.number().gt(0).lt(1).default(0.9).describe('Factor from one temperature to the next.'),
  sweeps: z
    .number()
    .positive()
    .default(20)
    .describe('Moves at each temperature, for each element.'),
  frozenShare: fraction
    .default(0.001)
    .describe('Cooling ends when accepted uphill moves are no more than this share of all moves.'),
});

/** The engine's parameters for a run with or without a start. */
export function annealingSettings(
  values: z.output<typeof annealingParameters>,
  hasStart: boolean,
): AnnealingParameters {
  return {
    ...values,
    startAcceptance: values.startAcceptance ?? (hasStart ? FROM_A_START : FROM_SCRATCH),
  };
}
