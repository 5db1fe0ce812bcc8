import { Spans } from '../../src/domain/gate-matrix/matrix.js';
import { defineCostModel } from '../../src/sdk/index.js';

const tracks = defineCostModel({
  id: 'tracks',
  problem: 'gate-matrix',
  summary: 'The most nets over one gate, each counted from its first gate to its last.',
  unit: 'tracks',
  evaluator(matrix) {
    const spans = new Spans(matrix);
    return { evaluate: (order) => spans.of(order).tracks() };
  },
  lowerBound: ({ netsOf }) => netsOf.reduce((most, nets) => Math.max(most, nets.length), 0),
  goal: ({ gatesOf }) => gatesOf.length,
});

const wirelength = defineCostModel({
  id: 'wirelength',
  problem: 'gate-matrix',
  summary: "The sum of the nets' lengths.",
  unit: 'columns',
  perNet: (net) => net.length,
});

export const costModels = [tracks, wirelength];
