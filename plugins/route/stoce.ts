import { routeByStoce } from '../../src/algorithms/route/papers/stoce.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { paperParameters, progression, unusedByFormula } from './paper-parameters.js';

export const stoce = defineAlgorithm({
  id: 'stoce',
  problem: 'route',
  summary: 'Maze routing with framing, and rip-up and re-route by stochastic evolution.',
  reference:
    'Sait and Siddiqi, "A stochastic evolution algorithm based 2D VLSI global router", 2016',
  optimises: ['wirelength', 'overflow'],
  parameters: paperParameters.extend({
    climb: progression([2, 100, 4], 'p: the most overflow that a move may add.'),
    reward: z
      .int()
      .min(1)
      .default(3)
      .describe('R: iterations granted at first, and for each new best.'),
    firstBoxSize: z
      .int()
      .min(0)
      .default(20)
      .describe('Tiles round a net that its first route may use.'),
    boxSize: progression([1, 0, 10], 'The same for later routes; a last of 0 is half the grid.'),
    decompose: z
      .boolean()
      .default(true)
      .describe('Split nets along Steiner trees for their first routes.'),
  }),
  unused: unusedByFormula,
  solve: (grid, run) => routeByStoce(grid, run.parameters, run, run.start),
});
