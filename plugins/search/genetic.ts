import { REPLACEMENTS } from '../../src/algorithms/search/genetic.js';
import { PARENT_SELECTIONS, SURVIVOR_SELECTIONS } from '../../src/algorithms/search/selection.js';
import { z, type Unused } from '../../src/sdk/index.js';
import { fraction } from './defaults.js';

const MAX_POPULATION = 1000;

export const geneticParameters = z.object({
  population: z.int().min(2).max(MAX_POPULATION).default(10).describe('Solutions kept at a time.'),
  generations: z
    .int()
    .min(0)
    .default(10_000)
    .describe('Generations, each of as many children as the population has members.'),
  crossoverRate: fraction.default(0.99).describe('Chance that a child has two parents.'),
  mutationRate: fraction.default(0.01).describe('Chance that a child undergoes a random move.'),
  climbingMoves: z
    .int()
    .min(0)
    .default(0)
    .describe('Further moves tried on each child, and kept only if they do no harm.'),
  parents: z.enum(PARENT_SELECTIONS).default('roulette').describe('How parents are chosen.'),
  replacement: z
    .enum(REPLACEMENTS)
    .default('generational')
    .describe('Whether children join the population together or one at a time.'),
  survivors: z
    .enum(SURVIVOR_SELECTIONS)
    .default('elitist-random')
    .describe(
      'Who lives on after a generation: the best for half the places and the rest at random or by roulette, only the best, or half each of children and parents.',
    ),
});

type Values = z.output<typeof geneticParameters>;

export function unusedByGenetic({ parameters }: { parameters: Values }): Unused<Values> {
  const isStepwise = parameters.replacement !== 'generational';
  return { parameters: { survivors: isStepwise && 'unless replacement is generational' } };
}
