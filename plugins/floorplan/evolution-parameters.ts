import { z, type ObjectiveRequest } from '../../src/sdk/index.js';

const POPULATION = 40;

export const evolutionParameters = z.object({
  population: z.int().min(2).max(200).default(POPULATION).describe('Members of the population.'),
  generations: z.int().min(0).describe('The most crossovers, unless the run uses all its time.'),
  mutations: z
    .number()
    .min(1)
    .max(100)
    .default(1.3)
    .describe('The mean number of mutations of a child.'),
});

/** The papers' experiments are content with height over width within 0.2 of its target. */
const TERMS = [
  { costModel: 'area' },
  { costModel: 'aspect-deviation', goal: 0.2 },
  { costModel: 'delay' },
];

/** The papers' terms and some more, in a front that can hold a whole population. */
export function frontOf(...more: ObjectiveRequest['terms']): ObjectiveRequest {
  return { terms: [...TERMS, ...more], aggregator: 'pareto', parameters: { size: POPULATION } };
}
