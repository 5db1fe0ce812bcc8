import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { transposed, type GateMatrix } from '../../domain/gate-matrix/matrix.js';
import type { GateMatrixOptions } from './options.js';

export function gateMatrixInstance(
  { gateMatrix }: Circuit,
  options: GateMatrixOptions,
): GateMatrix {
  if (!gateMatrix) throw new NetkilnError('UNSUPPORTED', 'the circuit has no gate matrix');
  return options.transposed && !gateMatrix.wasTransposed ? transposed(gateMatrix) : gateMatrix;
}
