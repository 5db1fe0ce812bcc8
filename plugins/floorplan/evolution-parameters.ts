import { z } from '../../src/sdk/index.js';

export const evolutionParameters = z.object({
  population: z.int().min(2).max(200).default(40).describe('Members of the population.'),
  generations: z.int().min(0).describe('The most crossovers, unless the run uses all its time.'),
  mutations: z
    .number()
    .min(1)
    .max(100)
    .default(1.3)
    .describe('The mean number of mutations of a child.'),
});

/** The papers' experiments are content with height over width within this of its target. */
export const ASPECT_GOAL = 0.2;
/** So that the front can hold the whole of a population of the usual size. */
export const FRONT = { aggregator: 'pareto', parameters: { size: 40 } };
