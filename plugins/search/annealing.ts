import { z } from '../../src/sdk/index.js';
import { fraction } from './defaults.js';

export const annealingParameters = z.object({
  startAcceptance: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.5)
    .describe(
      'Chance of accepting a typical uphill move at first, which sets the start temperature. Lower it to keep more of a given start.',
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
