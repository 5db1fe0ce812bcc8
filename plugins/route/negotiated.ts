import { unitCosts } from '../../src/algorithms/route/board.js';
import { routeByNegotiation } from '../../src/algorithms/route/negotiated/negotiated.js';
import { NEGOTIATED_PRESETS } from '../../src/algorithms/route/negotiated/presets.js';
import { netCostsUnder } from '../../src/algorithms/route/net-costs.js';
import { stageOf } from '../../src/algorithms/search/stage.js';
import { RouteSpace } from '../../src/algorithms/route/space.js';
import { MAX_EXACT_TERMINALS } from '../../src/algorithms/route/kernels/kernels.js';
import { quench } from '../../src/algorithms/search/moves.js';
import { Watch } from '../../src/algorithms/search/watch.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';

/** Overflow always comes first, so these ask for nothing that the router does not do anyway. */
const NATIVE = ['wirelength', 'overflow', 'max-overflow'];
/** The refinement ends when this many moves for each net, and at least the second figure, gain nothing. */
const BARREN_SWEEPS = 1;
const LEAST_BARREN_MOVES = 500;

const pins = z.int().min(0).max(MAX_EXACT_TERMINALS);

export const negotiated = defineAlgorithm({
  id: 'negotiated',
  problem: 'route',
  summary: 'Steiner trees, negotiated rip-up and re-route, wire recovery and layer assignment.',
  parameters: z.object({
    exactPins: pins.describe('Nets with up to this many tiles get a shortest Steiner tree.'),
    windowPins: pins.describe(
      "So does each part of a larger net's tree with up to this many ends.",
    ),
    priceStep: z
      .number()
      .min(0.001)
      .max(10)
      .describe('How fast congestion gets dearer. Slower gives shorter wire.'),
    recoveryPasses: z
      .int()
      .min(0)
      .max(100)
      .describe('Passes that shorten wire once the overflow is gone.'),
    rounds: z.int().min(0).describe('Further negotiations, each from the last routes and prices.'),
    keepValid: z
      .boolean()
      .default(true)
      .describe('From a start, move a valid net only if the others need its room.'),
  }),
  presets: NEGOTIATED_PRESETS,

  unused: ({ start }) => ({ parameters: { keepValid: !start && 'without a start' } }),
  async solve(grid, run) {
    const { parameters, objective } = run;
    const keepValid = parameters.keepValid && !run.resumes;
    const start = run.start && { routes: run.start, keepValid };
    if (objective.terms.every(({ id }) => NATIVE.includes(id))) {
      return routeByNegotiation(grid, unitCosts(grid), parameters, run, start);
    }
    const routes = await routeByNegotiation(
      grid,
      netCostsUnder(objective, grid),
      parameters,
      stageOf(run, 0, 0.8),
      start,
    );
    if (start?.keepValid || run.shouldStop()) return routes;
    const space = new RouteSpace(grid, objective, run.random, routes);
    quench(
      space,
      Math.max(LEAST_BARREN_MOVES, BARREN_SWEEPS * space.size),
      new Watch(space, stageOf(run, 0.8, 1), 'refining'),
    );
    return space.best();
  },
});
