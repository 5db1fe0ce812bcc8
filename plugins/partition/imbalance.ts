import { totalVertexWeight } from '../../src/domain/hypergraph.js';
import { blockWeights, defineCostModel } from '../../src/sdk/index.js';

export const imbalance = defineCostModel({
  id: 'imbalance',
  problem: 'partition',
  summary: 'How far the worst block strays from its share, in percent of the total weight.',
  unit: '%',

  evaluator(instance) {
    const { hypergraph, targetWeight } = instance;
    const total = totalVertexWeight(hypergraph) || 1;
    const weights = new Float64Array(instance.parts);
    const committed = new Float64Array(instance.parts);
    const worst = (): number => {
      let stray = 0;
      for (let block = 0; block < weights.length; block++) {
        stray = Math.max(stray, Math.abs(weights[block] - targetWeight[block]));
      }
      return (100 * stray) / total;
    };
    return {
      evaluate(partition) {
        weights.set(blockWeights(instance, partition));
        committed.set(weights);
        return worst();
      },
      delta(_, { vertex, from, to }) {
        const before = worst();
        weights[from] -= hypergraph.vertexWeight[vertex];
        weights[to] += hypergraph.vertexWeight[vertex];
        return worst() - before;
      },
      commit: () => committed.set(weights),
      undo: () => weights.set(committed),
    };
  },

  lowerBound: () => 0,
  /** The most that the block limits allow. */
  goal({ hypergraph, targetWeight, minWeight, maxWeight }) {
    const room = targetWeight.map((target, b) =>
      Math.max(maxWeight[b] - target, target - minWeight[b]),
    );
    return (100 * Math.max(...room)) / (totalVertexWeight(hypergraph) || 1);
  },
});
