import type { Routes } from '../../../domain/route/routes.js';
import type { Control } from '../../control.js';
import type { Board } from '../board.js';
import { reportRoutes } from '../report.js';
import { negotiate, PATIENCE, reopen, type Listener } from './negotiate.js';
import type { Pass } from './passes.js';
import { NEGOTIATED_PRESETS, type NegotiatedParameters } from './presets.js';

/** While wire is recovered, no saving is worth one step of overflow. */
const RECOVERY = { branches: 'all', margin: 3, penalty: 1000 } as const;
/** Moving a fork changes the wire near it, so no more of its branches than this is taken up. */
const FORKS = { forks: true, reach: 8 };
/** The last nets to leave drove the prices above their worth, so a new round keeps only this share. */
const KEPT_PRICE = 0.6;

export interface Settling extends NegotiatedParameters {
  /** Passes without gain before the overflow is given up. */
  readonly patience?: number;
}

/** Takes the routes on a board to no overflow if it can, and then to less wire. */
export async function settle(
  board: Board,
  pass: Pass,
  settling: Settling,
  control: Control,
): Promise<Routes> {
  const { priceStep, recoveryPasses, rounds, patience = PATIENCE } = settling;
  const { kernels, price } = board;
  let round = 0;
  // Only the last stage has further rounds, so only routes on the whole grid are reported.
  let kept: Routes | undefined;
  const listener: Listener = {
    shouldStop: () => control.shouldStop(),
    passed: (phase, share) =>
      reportRoutes(control, phase, (round + share) / (rounds + 1), board, {
        overflow: kernels.totalOverflow(),
        wirelength: kernels.totalSteps(),
        best: kept,
      }),
  };

  /** Returns the prices that the negotiation ended with. */
  async function negotiateAndRecover(step: number): Promise<Float32Array> {
    await negotiate(board, pass, step, patience, listener);
    const prices = price.slice();
    price.fill(0);
    for (let done = 0; done < recoveryPasses && !control.shouldStop(); done++) {
      kernels.chooseImprovable();
      const changed = await pass({ ...RECOVERY, forks: false, ...(done > 0 && FORKS) });
      listener.passed('recovering wire', 1);
      if (changed === 0) break;
    }
    return prices;
  }
  const score = (): { overflow: number; cost: number } => ({
    overflow: kernels.totalOverflow(),
    cost: kernels.totalCost(),
  });

  // Against the clock, legal routes come first and short ones after.
  const quickStep = Math.max(priceStep, NEGOTIATED_PRESETS.default.priceStep);
  let prices = await negotiateAndRecover(control.usesAllTime ? quickStep : priceStep);
  let best = { routes: board.routes(), ...score() };
  for (round = 1; round <= rounds && !control.shouldStop(); round++) {
    kept = best.routes;
    price.set(prices.map((last) => KEPT_PRICE * last));
    await reopen(board, pass, settling);
    prices = await negotiateAndRecover(priceStep);
    const { overflow, cost } = score();
    if ((overflow - best.overflow || cost - best.cost) < 0)
      best = { routes: board.routes(), overflow, cost };
  }
  return best.routes;
}
