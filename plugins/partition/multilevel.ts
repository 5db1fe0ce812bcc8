import { multilevel as search } from '../../src/algorithms/partition/multilevel/multilevel.js';
import { MULTILEVEL_PRESETS } from '../../src/algorithms/partition/multilevel/presets.js';
import { partitionByReweighting } from '../../src/algorithms/partition/search/reweighting.js';
import { defineAlgorithm, z, type Objective } from '../../src/sdk/index.js';
import { CircuitCosts } from './circuit-costs.js';

function nativeMetric({ terms }: Pick<Objective, 'terms'>): 'cut' | 'km1' | undefined {
  const [{ id }] = terms;
  return terms.length === 1 && (id === 'cut' || id === 'km1') ? id : undefined;
}

export const multilevel = defineAlgorithm({
  id: 'multilevel',
  problem: 'partition',
  summary:
    'Coarsens the circuit, partitions it small, refines it by FM as it grows, and then by flows.',
  parameters: z.object({
    starts: z.int().min(1).max(1000).describe('Independent runs through all the levels.'),
    attempts: z
      .int()
      .min(1)
      .max(1000)
      .describe('How often each start partitions its small levels.'),
    flows: z.boolean().describe('Refine by minimum cuts as well as by FM.'),
    recombinations: z.int().min(0).describe('Children bred from pairs of partitions.'),
    vCycles: z
      .int()
      .min(0)
      .describe('Times that the best partition is coarsened and refined again.'),
    rounds: z
      .int()
      .min(1)
      .max(1000)
      .optional()
      .describe(
        'Times that nets are weighted and partitioned, unless the objective is cut or km1. By default more for a smaller circuit.',
      ),
    refinement: z
      .int()
      .min(0)
      .max(100_000)
      .describe('Annealing moves under such an objective, for each cut net and temperature.'),
  }),
  presets: {
    fast: { ...MULTILEVEL_PRESETS.fast, refinement: 5 },
    default: { ...MULTILEVEL_PRESETS.default, refinement: 10 },
    best: { ...MULTILEVEL_PRESETS.best, refinement: 100 },
  },
  inject: { costs: CircuitCosts },
  unused({ objective }) {
    const reason = nativeMetric(objective) !== undefined && 'under the objective cut or km1';
    return { parameters: { rounds: reason, refinement: reason } };
  },
  solve(instance, run, { costs }) {
    const { parameters, objective } = run;
    const native = nativeMetric(objective);
    if (native) return search(instance, { ...parameters, metric: native }, run, run.start);
    const graph = instance.hypergraph;
    return partitionByReweighting(
      instance,
      run,
      parameters,
      (weighted, metric, control, start) =>
        search(weighted, { ...parameters, metric }, control, start),
      new Map([
        ['delay', costs.delayGuide(graph, costs.crossingDelays(graph))],
        ['elmore-delay', costs.delayGuide(graph, costs.wireDelays(graph))],
        ['imbalance', () => new Float64Array(graph.netCount)],
      ]),
    );
  },
});
