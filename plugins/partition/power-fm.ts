import { fm } from '../../src/algorithms/partition/fm.js';
import { integerWeights, netCharges } from '../../src/algorithms/partition/search/net-prices.js';
import { reportingAs } from '../../src/algorithms/search/stage.js';
import { defineAlgorithm } from '../../src/sdk/index.js';
import { fmParameters } from './fm.js';
import { POWER_FM_PAPER } from './references.js';

export const powerFm = defineAlgorithm({
  id: 'power-fm',
  problem: 'partition',
  summary: "Fiduccia-Mattheyses passes whose gains are the nets' switching activities.",
  reference: POWER_FM_PAPER,
  optimises: ['power'],
  defaultObjective: { terms: [{ costModel: 'power' }] },
  parameters: fmParameters,
  presets: { fast: { starts: 2 }, default: { starts: 10 }, best: { starts: 100 } },
  solve(instance, run) {
    const activity = netCharges(instance, run.objective, 0) ?? instance.hypergraph.netWeight;
    const { netWeight, unit } = integerWeights(activity);
    const weighted = { ...instance, hypergraph: { ...instance.hypergraph, netWeight } };
    const control = reportingAs(run, ({ metrics, ...progress }) => ({
      ...progress,
      metrics: metrics && { power: metrics.cut * unit },
    }));
    return fm(weighted, { ...run.parameters, metric: 'cut' }, control, run.start);
  },
});
