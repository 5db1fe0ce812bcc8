import { z } from 'zod';

export const gateMatrixOptions = z.object({
  transposed: z
    .boolean()
    .default(false)
    .describe('The file has a row for each net, which a square matrix does not show.'),
});

export type GateMatrixOptions = z.output<typeof gateMatrixOptions>;
