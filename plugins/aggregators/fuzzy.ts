import * as operators from '../../src/algorithms/search/fuzzy.js';
import { defineAggregator, z } from '../../src/sdk/index.js';

const KHAN_SAIT = 'Khan and Sait, "Fuzzy Aggregating Functions for Multiobjective VLSI Placement"';

export const min = defineAggregator({
  id: 'min',
  summary: 'Pure fuzzy "and": a solution is as good as its worst term.',
  membership: operators.minimum,
});

export const owa = defineAggregator({
  id: 'owa',
  summary: 'Ordered weighted average: a blend of the worst (or best) membership and the mean.',
  reference:
    'Sait, Minhas and Khan, "Performance and Low Power Driven VLSI Standard Cell Placement using Tabu Search", 2002',
  parameters: z.object({
    beta: z.number().min(0).max(1).default(0.7).describe('1 is pure "and" or "or"; 0 is the mean.'),
    mode: z.enum(['and', 'or']).default('and').describe('Lean to the worst term or to the best.'),
  }),
  membership: (memberships, { beta, mode }) => operators.owa(memberships, beta, mode),
});

export const afa = defineAggregator({
  id: 'afa',
  summary: 'And-like fuzzy aggregation, with no parameter: each term counts by its shortfall.',
  reference: KHAN_SAIT,
  membership: operators.afa,
});

export const ofa = defineAggregator({
  id: 'ofa',
  summary: 'Or-like fuzzy aggregation, with no parameter: each term counts by its membership.',
  reference: KHAN_SAIT,
  membership: operators.ofa,
});
