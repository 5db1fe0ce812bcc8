// netkiln run partition examples/soc.hgr --plugin examples/plugin \
//   --algorithm late-acceptance --minimize wide-net-cut
import { blockWeights, defineCostModel, defineHeuristic, definePlugin, z } from 'netkiln/sdk';

/** A per-net cost is summed, and kept up to date during a search, by netkiln. */
const wideNetCut = defineCostModel({
  id: 'wide-net-cut',
  problem: 'partition',
  summary: 'Cut nets, weighted by their pin count.',
  unit: 'pins',
  perNet: (net) => (net.blocks > 1 ? net.pins : 0),
});

/** Any other cost is an evaluator. With `delta`, a search need not evaluate it afresh. */
const firstBlockWeight = defineCostModel({
  id: 'first-block-weight',
  problem: 'partition',
  summary: 'The weight of block 0, for when it is made in a dearer process.',
  evaluator: (instance) => ({
    evaluate: (partition) => blockWeights(instance, partition)[0],
    delta: (_, { vertex, from, to }) =>
      instance.hypergraph.vertexWeight[vertex] * (Number(to === 0) - Number(from === 0)),
  }),
});

/** A heuristic sees only a search space, so it works on every problem and under any objective. */
const lateAcceptance = defineHeuristic({
  id: 'late-acceptance',
  summary: 'Accepts a move that is no worse than the cost of some steps ago.',
  parameters: z.object({
    memory: z.int().min(1).default(500).describe('How many steps ago.'),
    sweeps: z.int().min(1).default(200).describe('Moves to try, for each element.'),
  }),
  presets: { fast: { memory: 20, sweeps: 20 } },

  search(space, run) {
    const { memory, sweeps } = run.parameters;
    const steps = sweeps * space.size;
    const past = new Float64Array(memory).fill(space.cost());
    for (let step = 0; step < steps; step++) {
      if (step % 256 === 0) {
        run.report({ phase: 'searching', fraction: step / steps, metrics: space.bestMetrics() });
        if (run.shouldStop()) return;
      }
      const delta = space.propose();
      if (delta <= 0 || space.cost() + delta <= past[step % memory]) space.commit();
      else space.undo();
      past[step % memory] = space.cost();
    }
  },
});

export default definePlugin({
  name: 'netkiln-plugin-example',
  version: '1.0.0',
  costModels: [wideNetCut, firstBlockWeight],
  heuristics: [lateAcceptance],
});
