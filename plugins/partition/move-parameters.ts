import { CROSSOVERS, GENE_ORDERS } from '../../src/algorithms/partition/search/genetic-space.js';
import { MIXED_MOVES } from '../../src/algorithms/partition/search/neighbourhood.js';
import { z } from '../../src/sdk/index.js';
import { fraction } from '../search/defaults.js';
import { geneticParameters } from '../search/genetic.js';

/** The moves that a search of partitions draws, to add to its engine's parameters. */
export const moveParameters = {
  swapShare: fraction
    .default(MIXED_MOVES.swapShare)
    .describe('Share of moves that exchange two vertices.'),
  gatherShare: fraction
    .default(MIXED_MOVES.gatherShare)
    .describe('Share of moves that gather a small cut net in one block. The rest move one vertex.'),
  cutShare: fraction
    .default(MIXED_MOVES.cutShare)
    .describe('Share of vertices drawn from cut nets, and not from the whole circuit.'),
};

export const breedingParameters = geneticParameters.extend({
  crossover: z.enum(CROSSOVERS).default('one-point').describe('How two chromosomes are mixed.'),
  geneOrder: z
    .enum(GENE_ORDERS)
    .default('file')
    .describe('Order of the vertices along a chromosome.'),
  ...moveParameters,
});
