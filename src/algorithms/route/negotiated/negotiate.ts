import { pitchOf } from '../../../domain/route/grid.js';
import { copyRoutes, totalOverflow, type Routes } from '../../../domain/route/routes.js';
import type { BoardState } from '../board.js';
import { MAX_REACH } from '../net-tree.js';
import type { Passes } from './passes.js';

/** Hears how a long stage is going. */
export interface Listener {
  shouldStop(): boolean;
  /** After each pass. `share` is how much of the stage is done. */
  passed(phase: string, share: number): void;
}

/** What overflowing a step costs at once, in price steps. Less than this lets overflow pile up. */
const PENALTY_STEPS = 3.5;
/** The price of a step with room to spare falls by this share of a price step in each pass. */
const DECAY = 0.5;
/** The price step grows after a pass that leaves more than this share of the least overflow. */
const SLOW_PROGRESS = 0.9;
/** It then grows by this times its first value, and faster the longer nothing has been gained. */
const GROWTH = 0.3;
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
/** A net that finds nothing better sits out one more pass each time, up to this many. */
const MAX_REST = 5;
/** A search may stray `MARGIN + MARGIN_GROWTH * sqrt(price step)` tiles. */
const MARGIN = 3;
const MARGIN_GROWTH = 8;
/**
 * The way round a blockage can be of any length. So in every few desperate passes without gain, any
 * detour is better than overflow, within an area that the searches share: a few get the whole grid.
 */
const FAR_EVERY = 4;
const FAR_AREA = 4_000_000;
/** Steps of a long branch that are taken up on each side of a congested one, at first. */
const REACH = 16;

/**
 * Negotiated congestion, with the history kept as a price: it rises while a step overflows and falls
 * while it has room, and so tends to the step's Lagrange multiplier. Raising it slowly lets the nets
 * with the cheapest detours leave first. Ends when the overflow is gone or has stopped falling.
 */
export async function negotiate(
  passes: Passes,
  firstPriceStep: number,
  patience: number,
  listener: Listener,
): Promise<void> {
  const { state } = passes;
  const failures = new Uint8Array(state.mesh.netCount);
  const dueAt = new Int32Array(state.mesh.netCount);
  const initial = totalOverflow(state.room);
  let [overflow, least] = [initial, initial];
  let kept: { overflow: number; routes: Routes } | undefined;
  let priceStep = firstPriceStep;
  let [barren, weariness] = [0, 0];

  for (let pass = 1; overflow > 0 && weariness < patience && !listener.shouldStop(); pass++) {
    const isDesperate = priceStep >= DESPERATE_PRICE_STEP;
    if (!kept || overflow < kept.overflow * (isDesperate ? 1 : SLOW_PROGRESS)) {
      kept = { overflow, routes: copyRoutes(passes.routes) };
    }
    updatePrices(state, priceStep);
    const looksFar = isDesperate && barren % FAR_EVERY === FAR_EVERY - 1;
    const farthest = looksFar ? Math.round(Math.sqrt(FAR_AREA / overflow)) : 0;
    const changed = await passes.run(
      {
        branches: 'overflowing',
        forks: false,
        margin: Math.max(marginAt(priceStep), farthest),
        reach: Math.round(REACH * (1 + priceStep)),
        // There and back again.
        penalty: Math.max(PENALTY_STEPS * priceStep, 2 * farthest),
      },
      (net) => {
        if ((dueAt[net] > pass && !looksFar) || !passes.isCongested(net, false)) return false;
        dueAt[net] = pass + 1 + failures[net];
        failures[net] = Math.min(MAX_REST, failures[net] + 1);
        return true;
      },
    );
    for (const net of changed) failures[net] = dueAt[net] = 0;

    overflow = totalOverflow(state.room);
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
  if (kept && kept.overflow < overflow) passes.restore(kept.routes);
}

function marginAt(priceStep: number): number {
  return Math.round(MARGIN + MARGIN_GROWTH * Math.sqrt(priceStep));
}

function updatePrices({ mesh, room, price }: BoardState, priceStep: number): void {
  const perLayer = room.length / mesh.layers;
  for (let layer = 0; layer < mesh.layers; layer++) {
    const pitch = pitchOf(mesh, layer);
    for (let step = layer * perLayer, end = step + perLayer; step < end; step++) {
      if (room[step] < 0) price[step] += priceStep;
      else if (price[step] > 0 && room[step] >= pitch)
        price[step] = Math.max(0, price[step] - DECAY * priceStep);
    }
  }
}

/** Lets every chosen net look for its cheapest route at today's prices, though that may overflow. */
export async function reopen(
  passes: Passes,
  priceStep: number,
  isChosen: (net: number) => boolean,
): Promise<void> {
  const margin = marginAt(priceStep);
  await passes.run(
    { branches: 'all', forks: true, margin, reach: MAX_REACH, penalty: PENALTY_STEPS * priceStep },
    isChosen,
  );
}
