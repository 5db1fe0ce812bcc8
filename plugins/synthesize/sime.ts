import { evolveMatrix } from '../../src/algorithms/synthesize/matrix/evolve.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { withDefaults } from '../search/defaults.js';
import { simulatedEvolutionParameters, unusedByEvolution } from '../search/simulated-evolution.js';

const side = z.int().min(1).max(200).optional();

export const sime = defineAlgorithm({
  id: 'sime',
  problem: 'synthesize',
  summary:
    'Simulated evolution of a random matrix of two-input gates, first to be correct and then cheap.',
  reference:
    'Sait, Abd-El-Barr, Al-Saiari and Sarif, "Fuzzified Simulated Evolution Algorithm for Multi-Objective Optimization of Combinational Logic Circuits"',
  parameters: withDefaults(simulatedEvolutionParameters, {
    iterations: 1500,
    patience: 500,
    bias: -0.3,
    mutationRate: 0.05,
  }).extend({
    rows: side.describe('Cells in a column: the inputs or the outputs, whichever are more.'),
    columns: side.describe('Columns: enough for 5 cells to each gate of a constructed circuit.'),
  }),
  presets: {
    fast: { iterations: 300, patience: 100 },
    best: { iterations: 50_000, patience: 5000 },
  },
  defaultObjective: {
    terms: [{ costModel: 'area' }, { costModel: 'delay' }, { costModel: 'power' }],
    aggregator: 'owa',
  },
  unused: unusedByEvolution,
  solve: (instance, run) => evolveMatrix(instance, run.parameters, run),
});
