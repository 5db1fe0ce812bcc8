import { Spans, type GateMatrix, type MatrixNet } from '../../domain/gate-matrix/matrix.js';
import type { Problems } from '../../domain/problems.js';
import type { Nets, NetVariable } from '../problem.js';

type Types = Problems['gate-matrix'];

export const netVariables: readonly NetVariable<Types>[] = [
  {
    name: 'length',
    summary: 'Columns from its first gate to its last.',
    read: (net) => net.length,
  },
  { name: 'pins', summary: 'The gates that it touches.', read: (net) => net.pins },
];

export function gateMatrixNets(matrix: GateMatrix): Nets<Types> {
  const { gatesOf } = matrix;
  const spans = new Spans(matrix);
  const cursor = (): MatrixNet => ({ index: 0, length: 0, pins: 0 });
  const net = cursor();
  return {
    count: gatesOf.length,
    name: String,
    cursor,
    visit(order, visitor) {
      spans.of(order);
      for (let index = 0; index < gatesOf.length; index++) {
        net.index = index;
        net.length = spans.length(index);
        net.pins = gatesOf[index].length;
        visitor(net);
      }
    },
    lowerBound: (perNet) =>
      gatesOf.reduce(
        (sum, { length: pins }, index) =>
          sum + perNet({ index, pins, length: Math.max(0, pins - 1) }),
        0,
      ),
  };
}
