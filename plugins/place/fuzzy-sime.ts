import { scatter } from '../../src/algorithms/place/scatter.js';
import { FuzzySpace, OPERATORS } from '../../src/algorithms/place/search/fuzzy-space.js';
import { firstArrangement } from '../../src/algorithms/place/search/space.js';
import { simulatedEvolution } from '../../src/algorithms/search/simulated-evolution.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { fraction, withDefaults } from '../search/defaults.js';
import { simulatedEvolutionParameters, unusedByEvolution } from '../search/simulated-evolution.js';
import { filming, inject, weightsOf } from './setting.js';

export const fuzzySime = defineAlgorithm({
  id: 'fuzzy-sime',
  problem: 'place',
  summary: 'Simulated evolution in which fuzzy rules judge each cell and each new place for it.',
  reference: 'Khan and Sait, "Fuzzy Aggregating Functions for Multiobjective VLSI Placement"',
  parameters: withDefaults(simulatedEvolutionParameters, {
    selection: 'gaussian',
    mutationRate: 0,
  }).extend({
    operator: z
      .enum(OPERATORS)
      .default('afa')
      .describe('The fuzzy "and" and "or" of the rules: AFA with OFA, or OWA.'),
    beta: fraction.default(0.7).describe('For OWA: 1 is pure "and" or "or"; 0 is the mean.'),
    partners: z
      .int()
      .min(1)
      .default(100)
      .describe('How many of the other selected cells a cell tries to swap with.'),
  }),
  presets: { fast: { iterations: 60 }, best: { iterations: 20_000, patience: 3000 } },
  inject,
  unused: (run) => ({
    parameters: {
      ...unusedByEvolution(run).parameters,
      beta: run.parameters.operator === 'afa' && 'by the operator afa',
    },
  }),
  solve(instance, run, { timing }) {
    const weights = weightsOf(instance, run, timing);
    const arrangement = firstArrangement(
      instance,
      weights,
      run.start ?? scatter(instance.layout, run.random),
    );
    const space = new FuzzySpace(arrangement, run.random, weights, run.parameters);
    simulatedEvolution(space, run.parameters, filming(run, space));
    return space.best();
  },
});
