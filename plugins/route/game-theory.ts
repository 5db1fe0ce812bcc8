import { routeByGame } from '../../src/algorithms/route/papers/game-theory.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { paperParameters, progression, unusedByFormula } from './paper-parameters.js';

export const gameTheory = defineAlgorithm({
  id: 'game-theory',
  problem: 'route',
  summary: 'Nets play mixed strategies to be re-routed. The method is US patent 9,558,313.',
  reference:
    'Siddiqi and Sait, "Method and System for Providing a Game Theory Based Global Routing", US patent 9,558,313, 2017',
  optimises: ['wirelength', 'overflow'],
  parameters: paperParameters.extend({
    pairedPercent: progression(
      [10, 50, 10],
      'RR1: the percentage of chosen nets that are re-routed in pairs.',
    ),
    overflowWeight: progression(
      [1, 21, 5],
      "CT1: the weight of a net's overflow against its full edges.",
    ),
    boxSize: progression([10, 64, 10], 'Tiles round a net that its route may use.'),
    stallIterations: z
      .int()
      .min(1)
      .default(2)
      .describe('CT2: iterations of equal overflow before frames and beta grow.'),
    climb: z.int().min(0).default(1).describe('NEG: the most overflow that a new tree may add.'),
  }),
  unused: unusedByFormula,
  solve: (grid, run) => routeByGame(grid, run.parameters, run, run.start),
});
