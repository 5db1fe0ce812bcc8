import { orderSpace } from '../../algorithms/gate-matrix/order-space.js';
import { Random } from '../../algorithms/random.js';
import { orderViolations } from '../../domain/gate-matrix/check.js';
import { matrixLayoutOf } from '../../domain/gate-matrix/layout.js';
import { Spans, type GateMatrix, type MatrixNet } from '../../domain/gate-matrix/matrix.js';
import { readGateOrder, writeGateOrder } from '../../formats/gate-matrix.js';
import { renderGateMatrix } from '../../render/gate-matrix.js';
import type { Problems } from '../../sdk/problems.js';
import { acceptIndices } from '../accept-indices.js';
import type { Nets, Problem } from '../problem.js';
import { matrixInstance, matrixOptions } from './instance.js';

type Types = Problems['gate-matrix'];

export const gateMatrixProblem: Problem<Types, typeof matrixOptions> = {
  id: 'gate-matrix',
  summary: 'Order the gates of a gate matrix for the fewest tracks, then the shortest nets.',
  needs: ['gateMatrix'],
  options: matrixOptions,
  defaultAlgorithm: 'beam',
  metrics: ['tracks', 'wirelength'],
  netVariables: [
    {
      name: 'length',
      summary: 'Columns from its first gate to its last.',
      read: (net) => net.length,
    },
    { name: 'pins', summary: 'The gates that it touches.', read: (net) => net.pins },
  ],
  files: [
    { name: 'order.txt', mediaType: 'text/plain', write: (_, order) => writeGateOrder(order) },
    {
      name: 'gate-matrix.svg',
      mediaType: 'image/svg+xml',
      write: (matrix, order, title) => renderGateMatrix(matrixLayoutOf(matrix, order), title),
    },
  ],

  defaultObjective: () => ({
    terms: [{ costModel: 'tracks' }, { costModel: 'wirelength' }],
    aggregator: 'lexicographic',
  }),
  instance: matrixInstance,
  nets: matrixNets,
  landmarks: ({ netsOf }) => [
    Int32Array.from(netsOf.keys()),
    new Random(1).permutation(netsOf.length),
  ],
  space: (matrix, run) => orderSpace(matrix, run),

  accept: ({ netsOf: { length } }, value) =>
    acceptIndices(value, { kind: 'gate', item: 'column', count: length, bound: length }),
  readSolution: readGateOrder,
  violations: orderViolations,
  detail: matrixLayoutOf,
};

function matrixNets(matrix: GateMatrix): Nets<Types> {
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
