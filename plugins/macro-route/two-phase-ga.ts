import { routeInTwoPhases } from '../../src/algorithms/macro-route/two-phase-ga.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { fraction } from '../search/defaults.js';
import { phaseOneParameters } from './parameters.js';

export const twoPhaseGa = defineAlgorithm({
  id: 'two-phase-ga',
  problem: 'macro-route',
  summary: 'Finds several routes for each net, and chooses among them by a genetic search.',
  reference: 'Esbensen, "A Macro-Cell Global Router Based on Two Genetic Algorithms", 1994',
  parameters: phaseOneParameters.extend({
    routes: z
      .int()
      .min(1)
      .max(1000)
      .default(30)
      .describe('R: the most routes that a net is offered.'),
    population: z
      .int()
      .min(2)
      .max(10_000)
      .default(40)
      .describe('M: individuals of the second phase.'),
    patience: z
      .int()
      .min(1)
      .max(1_000_000)
      .default(100)
      .describe('S: generations without a better routing, after which it ends.'),
    mutationRate: fraction
      .default(2.5e-4)
      .describe('The chance that a net of a child takes any one of its other routes.'),
    inversionRate: fraction
      .default(0.1)
      .describe("The chance that a child's order of nets is partly reversed."),
  }),
  presets: {
    fast: { routes: 10, patience: 20, steinerPopulation: 16, steinerPatience: 3 },
    best: { routes: 60, population: 100, patience: 400, steinerPatience: 30 },
  },
  solve: (instance, run) => routeInTwoPhases(instance, run.parameters, run),
});
