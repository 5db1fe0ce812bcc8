import { directionOf, UP } from '../../../domain/route/grid.js';
import { copyRoutes, totalOverflow, type Routes } from '../../../domain/route/routes.js';
import type { Control } from '../../control.js';
import { withTaskPool } from '../../parallel/task-pool.js';
import type { BoardState } from '../board.js';
import { MAX_REACH } from '../net-tree.js';
import { reportRoutes } from '../report.js';
import { negotiate, PATIENCE, reopen, type Listener } from './negotiate.js';
import { Passes } from './passes.js';
import { NEGOTIATED_PRESETS, type NegotiatedParameters } from './presets.js';
import { regionJob } from './region-job.js';

/** With fewer nets, starting a thread takes longer than it saves. */
const NETS_FOR_THREADS = 2000;
/** While wire is recovered, no saving is worth one step of overflow. */
const RECOVERY = { branches: 'all', margin: 4, reach: MAX_REACH, penalty: 1000 } as const;
/** The last nets to leave drove the prices above their worth, so a new round keeps only this share. */
const KEPT_PRICE = 0.6;
const REOPENINGS = 2;

export interface Settling extends Pick<
  NegotiatedParameters,
  'priceStep' | 'recoveryPasses' | 'rounds'
> {
  /** By net, a step count at which it is not worth trying to shorten. */
  readonly shortest: Int32Array;
  /** Passes without gain before the overflow is given up. */
  readonly patience?: number;
}

/** Takes routes that lie on a board to no overflow if it can, and then to less wire. */
export function settle(
  state: BoardState,
  routes: Routes,
  settling: Settling,
  control: Control,
): Promise<Routes> {
  const { priceStep, recoveryPasses, rounds, shortest, patience = PATIENCE } = settling;
  const threads = state.mesh.netCount < NETS_FOR_THREADS ? 1 : control.threads;
  const shouldStop = (): boolean => control.shouldStop();

  return withTaskPool(regionJob, state, { threads, shouldStop }, async (runTasks) => {
    const passes = new Passes(state, routes, runTasks, control.random);
    const isLong = (net: number): boolean => passes.routes.count[net] > shortest[net];
    let round = 0;
    // Only the last stage has further rounds, so only routes on the whole grid are reported.
    let kept: Routes | undefined;
    const listener: Listener = {
      shouldStop,
      passed: (phase, share) =>
        reportRoutes(control, phase, (round + share) / (rounds + 1), state, passes.routes, kept),
    };

    /** Returns the prices that the negotiation ended with. */
    async function negotiateAndRecover(step: number): Promise<Float32Array> {
      await negotiate(passes, step, patience, listener);
      const prices = state.price.slice();
      state.price.fill(0);
      for (let pass = 0; pass < recoveryPasses && !shouldStop(); pass++) {
        const changed = await passes.run(
          { ...RECOVERY, forks: pass > 0 },
          (net) => isLong(net) || passes.isCongested(net, false),
        );
        listener.passed('recovering wire', 1);
        if (changed.length === 0) break;
      }
      return prices;
    }

    // Against the clock, legal routes come first and short ones after.
    const quickStep = Math.max(priceStep, NEGOTIATED_PRESETS.default.priceStep);
    let prices = await negotiateAndRecover(control.usesAllTime ? quickStep : priceStep);
    let best = { routes: copyRoutes(passes.routes), ...scoreOf(state, passes.routes) };
    for (round = 1; round <= rounds && !shouldStop(); round++) {
      kept = best.routes;
      state.price.set(prices.map((price) => KEPT_PRICE * price));
      for (let pass = 0; pass < REOPENINGS; pass++) {
        await reopen(
          passes,
          priceStep,
          (net) => pass === 0 || isLong(net) || passes.isCongested(net, true),
        );
      }
      prices = await negotiateAndRecover(priceStep);
      const score = scoreOf(state, passes.routes);
      if ((score.overflow - best.overflow || score.cost - best.cost) < 0)
        best = { routes: copyRoutes(passes.routes), ...score };
    }
    return best.routes;
  });
}

function scoreOf(
  { room, costs }: BoardState,
  { first, count, steps }: Routes,
): { overflow: number; cost: number } {
  let cost = 0;
  for (let net = 0; net < count.length; net++) {
    for (let at = first[net], end = at + count[net]; at < end; at++) {
      cost += directionOf(steps[at]) === UP ? costs.via[net] : costs.wire[net];
    }
  }
  return { overflow: totalOverflow(room), cost };
}
