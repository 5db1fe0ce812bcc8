import type { GateMatrix, GateOrder } from '../../domain/gate-matrix/matrix.js';
import { acceptIndices } from '../accept-indices.js';

export function acceptOrder({ netsOf: { length } }: GateMatrix, value: unknown): GateOrder {
  return acceptIndices(value, { kind: 'gate', item: 'column', count: length, bound: length });
}
