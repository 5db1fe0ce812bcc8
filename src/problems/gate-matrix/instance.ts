import { z } from 'zod';
import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { transposed, type GateMatrix } from '../../domain/gate-matrix/matrix.js';

export const matrixOptions = z.object({
  transposed: z
    .boolean()
    .default(false)
    .describe('The file has a row for each net, which a square matrix does not show.'),
});

export function matrixInstance(
  { gateMatrix }: Circuit,
  options: z.output<typeof matrixOptions>,
): GateMatrix {
  if (!gateMatrix) throw new NetkilnError('UNSUPPORTED', 'the circuit has no gate matrix');
  return options.transposed && !gateMatrix.wasTransposed ? transposed(gateMatrix) : gateMatrix;
}
