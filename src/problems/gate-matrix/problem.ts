import { orderSpace } from '../../algorithms/gate-matrix/order-space.js';
import { Random } from '../../algorithms/random.js';
import { orderViolations } from '../../domain/gate-matrix/check.js';
import { matrixLayoutOf } from '../../domain/gate-matrix/layout.js';
import type { Problems } from '../../domain/problems.js';
import { readGateOrder, writeGateOrder } from '../../formats/gate-matrix.js';
import { renderGateMatrix } from '../../render/gate-matrix.js';
import type { Problem } from '../problem.js';
import { acceptOrder } from './accept.js';
import { gateMatrixInstance } from './instance.js';
import { gateMatrixNets, netVariables } from './nets.js';
import { gateMatrixOptions } from './options.js';

export const gateMatrixProblem: Problem<Problems['gate-matrix'], typeof gateMatrixOptions> = {
  id: 'gate-matrix',
  summary: 'Order the gates of a gate matrix for the fewest tracks, then the shortest nets.',
  needs: ['gateMatrix'],
  options: gateMatrixOptions,
  defaultAlgorithm: 'beam',
  metrics: ['tracks', 'wirelength'],
  netVariables,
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
  instance: gateMatrixInstance,
  nets: gateMatrixNets,
  landmarks: ({ netsOf }) => [
    Int32Array.from(netsOf.keys()),
    new Random(1).permutation(netsOf.length),
  ],
  space: (matrix, run) => orderSpace(matrix, run),

  accept: acceptOrder,
  readSolution: readGateOrder,
  violations: orderViolations,
  detail: matrixLayoutOf,
};
