import { findAlternatives } from '../../src/algorithms/macro-route/alternatives.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { phaseOneParameters } from './parameters.js';

export const shortest = defineAlgorithm({
  id: 'shortest',
  problem: 'macro-route',
  summary: 'The baseline: each net takes its shortest route, whatever the others do.',
  parameters: phaseOneParameters,
  unused() {
    const reason = 'by algorithm "shortest", which only takes the shortest route of each net';
    return { start: reason, objective: reason };
  },
  solve: (instance, run) =>
    findAlternatives(instance, { ...run.parameters, routes: 1 }, run).map(([route]) => route),
});
