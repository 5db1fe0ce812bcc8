import { z } from 'zod';
import { analyseConvergence, type Convergence } from '../../algorithms/gate-matrix/convergence.js';
import { NetkilnError } from '../../domain/errors.js';
import type { Analysis } from '../analysis.js';
import { gateMatrixInstance } from '../gate-matrix/instance.js';
import { gateMatrixOptions } from '../gate-matrix/options.js';

/** The chain has a state for each order: 5,040 for 7 gates. */
const MAX_GATES = 7;
/** Every step of the simulation visits every contact. */
const MAX_NETS = 32;

const options = gateMatrixOptions.extend({
  window: z.int().min(2).max(3).default(2).describe('The gates that a step evicts.'),
  trials: z
    .int()
    .min(0)
    .max(1_000_000)
    .default(20_000)
    .describe('Monte Carlo trials of each algorithm, as far as 40 million steps go.'),
  seed: z.int32().default(1).describe('Seeds the trials.'),
});

export const convergence: Analysis<typeof options, Convergence> = {
  id: 'convergence',
  summary: 'Mean first visit times of generic-se and random-search on a small gate matrix.',
  needs: ['gateMatrix'],
  options,

  analyse(circuit, chosen) {
    const matrix = gateMatrixInstance(circuit, chosen);
    const [gates, nets] = [matrix.netsOf.length, matrix.gatesOf.length];
    if (gates <= MAX_GATES && nets <= MAX_NETS) return analyseConvergence(matrix, chosen);
    throw new NetkilnError(
      'LIMIT_EXCEEDED',
      `the chain has a state for every order, so a matrix may have ${MAX_GATES} gates and ${MAX_NETS} nets, not ${gates} and ${nets}`,
    );
  },

  tables: ({ classes }) => [
    [
      [
        'class',
        'tracks',
        'length',
        'states',
        'generic-se',
        'simulated',
        'random-search',
        'simulated',
        'ratio',
      ],
      ...classes.map(({ tracks, wirelength, states, genericSe, randomSearch }, index) => [
        ...[index + 1, tracks, wirelength, states],
        ...[genericSe.exact, genericSe.estimate, randomSearch.exact, randomSearch.estimate],
        randomSearch.exact > 0 ? genericSe.exact / randomSearch.exact : undefined,
      ]),
    ],
  ],
};
