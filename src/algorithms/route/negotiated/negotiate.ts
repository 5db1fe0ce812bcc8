import type { Board } from '../board.js';
import type { Pass } from './passes.js';
import type { NegotiatedParameters } from './presets.js';

/** Hears how a long stage is going. */
export interface Listener {
  shouldStop(): boolean;
  /** After each pass. `share` is how much of the stage is done. */
  passed(phase: string, share: number): void;
}

/** What overflowing a step costs at once, in price steps. Much less lets overflow pile up. */
const PENALTY_STEPS = 2.2;
/** The price of a step with room to spare falls by this share of a price step in each pass. */
const DECAY = 0.1;
/** The price step grows after a pass that leaves more than this share of the least overflow. */
const SLOW_PROGRESS = 0.9;
/** It then grows by this times its first value, and faster the longer nothing has been gained. */
const GROWTH = 0.5;
const MAX_GROWTH = 0.5;
const MAX_PRICE_STEP = 50;
/** A pass gains nothing unless it leaves less than this share of the least overflow. */
const NO_PROGRESS = 0.99;
/** Passes without gain count against patience only once detours are this cheap by comparison. */
const DESPERATE_PRICE_STEP = 2;
/** Patience is in passes that each try this much overflow. Passes over less count for less. */
export const PATIENCE = 8;
const PATIENCE_OVERFLOW = 100;
const LEAST_PASS_WEIGHT = 0.05;
/** A search may stray `MARGIN + MARGIN_GROWTH * sqrt(price step)` tiles. */
const MARGIN = 5;
const MARGIN_GROWTH = 8;
/**
 * The way round a blockage can be of any length. So in every few desperate passes without gain, any
 * detour is better than overflow, within an area that the searches share: a few get the whole grid.
 */
const FAR_EVERY = 4;
const FAR_AREA = 4_000_000;
/** Until the step is desperate, routes are kept to fall back on only if they leave this share of the last ones' overflow. */
const KEEPING_GAIN = 0.3;
/** Steps of a long branch that are taken up on each side of a congested one, at first. */
const REACH = 32;

/**
 * Negotiated congestion, with the history kept as a price: it rises while a step overflows and falls
 * while it has room, and so tends to the step's Lagrange multiplier. Raising it slowly lets the nets
 * with the cheapest detours leave first. Ends when the overflow is gone or has stopped falling.
 */
export async function negotiate(
  { kernels }: Board,
  pass: Pass,
  firstPriceStep: number,
  patience: number,
  listener: Listener,
): Promise<void> {
  const initial = kernels.totalOverflow();
  let [overflow, least, kept] = [initial, initial, Infinity];
  let priceStep = firstPriceStep;
  let [barren, weariness] = [0, 0];
  kernels.wakeAll();

  while (overflow > 0 && weariness < patience && !listener.shouldStop()) {
    const isDesperate = priceStep >= DESPERATE_PRICE_STEP;
    if (overflow < kept * (isDesperate ? 1 : KEEPING_GAIN)) {
      kept = overflow;
      kernels.keep();
    }
    kernels.updatePrices(priceStep, DECAY * priceStep);
    const looksFar = isDesperate && barren % FAR_EVERY === FAR_EVERY - 1;
    const farthest = looksFar ? Math.round(Math.sqrt(FAR_AREA / overflow)) : 0;
    if (looksFar) kernels.wakeAll();
    kernels.chooseOverflowing();
    await pass({
      branches: 'overflowing',
      forks: false,
      margin: Math.max(marginAt(priceStep), farthest),
      reach: Math.round(REACH * (1 + priceStep)),
      // There and back again.
      penalty: Math.max(PENALTY_STEPS * priceStep, 2 * farthest),
    });

    overflow = kernels.totalOverflow();
    barren = overflow < NO_PROGRESS * least ? 0 : barren + 1;
    const weight = Math.min(1, LEAST_PASS_WEIGHT + overflow / PATIENCE_OVERFLOW);
    weariness = barren > 0 && isDesperate ? weariness + weight : 0;
    if (overflow > SLOW_PROGRESS * least) {
      const growth = Math.min(MAX_GROWTH, GROWTH * firstPriceStep * Math.max(1, barren / 2));
      priceStep = Math.min(MAX_PRICE_STEP, priceStep * (1 + growth));
    }
    least = Math.min(least, overflow);
    listener.passed('negotiating', 1 - Math.log1p(least) / Math.log1p(initial));
  }
  if (kept < overflow) kernels.restore();
}

function marginAt(priceStep: number): number {
  return Math.round(MARGIN + MARGIN_GROWTH * Math.sqrt(priceStep));
}

/** Lets every net look for its cheapest route at today's prices, though that may overflow. */
export async function reopen(
  { kernels, mesh }: Board,
  pass: Pass,
  { priceStep, exactPins, windowPins }: NegotiatedParameters,
): Promise<void> {
  const penalty = PENALTY_STEPS * priceStep;
  if (mesh.layers === 1) {
    // No change of one fork at a time leads from a good tree to a better one that is far from it.
    kernels.chooseByPins(exactPins);
    await pass({ exactPins, windowPins, penalty });
  }
  const attempt = { branches: 'all', forks: true, margin: marginAt(priceStep), penalty } as const;
  kernels.chooseByPins(0);
  await pass(attempt);
  kernels.chooseImprovable();
  await pass(attempt);
}
