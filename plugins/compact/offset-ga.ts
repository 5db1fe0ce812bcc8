import { optimiseOffsets } from '../../src/algorithms/compact/offset-ga.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { fraction } from '../search/defaults.js';

export const offsetGa = defineAlgorithm({
  id: 'offset-ga',
  problem: 'compact',
  summary: 'Searches the offsets of blocks along the slicing lines, and clusters them bottom up.',
  reference:
    'Glasmacher, Hess and Zimmermann, "A Genetic Algorithm for Global Improvement of Macrocell Layouts", 1991',
  parameters: z.object({
    population: z.int().min(2).max(10_000).default(50).describe('Individuals.'),
    generations: z.int().min(1).max(1_000_000).default(100).describe('Generations.'),
    crossoverRate: fraction
      .default(0.85)
      .describe('CrP: the share of children that have two parents.'),
    mutationRate: fraction
      .default(0.06)
      .describe('MuP: the chance that each gene of a child is drawn anew.'),
    range: z
      .int()
      .min(0)
      .optional()
      .describe('The greatest offset, in tracks: the mean side of a block if left out.'),
    mayGrow: z
      .boolean()
      .default(false)
      .describe(
        'Accept a larger box than the start has, if the objective gains, as the paper does.',
      ),
    polish: z
      .int()
      .min(0)
      .max(100_000)
      .default(100)
      .describe('Fruitless tries for each gene that end the final climb. 0 is the paper.'),
  }),
  presets: {
    fast: { population: 20, generations: 20, polish: 20 },
    best: { population: 100, generations: 500, polish: 500 },
  },
  solve: (instance, run) => optimiseOffsets(instance, run.parameters, run),
});
