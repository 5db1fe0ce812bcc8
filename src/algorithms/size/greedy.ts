import type { Control } from '../control.js';
import { settle, tolerance } from '../search/moves.js';
import { Watch } from '../search/watch.js';
import type { SizeInstance } from '../../domain/size/instance.js';
import type { SizingSpace } from './space.js';

/** The share of a round's helpful moves that are made before all are ranked again. */
const ROUND_SHARE = 0.2;
/** The price of a move that takes nothing from the budget, so that these rank by gain too. */
const LEAST_PRICE = 1e-12;

/**
 * Ranks the moves of the critical gates by gain for budget, and makes the best that still gain,
 * until none does. It then tries the other gates in the same way, which may free budget for more.
 */
export function greedySizing(instance: SizeInstance, space: SizingSpace, control: Control): void {
  const watch = new Watch(space, control, 'greedy');
  const { sizing, ledger } = space.state;
  const gains = (delta: number): boolean => delta < -tolerance(space.cost());

  function round(cells: readonly number[]): boolean {
    const moves = [];
    for (const cell of cells) {
      for (const type of instance.choices[cell]) {
        if (watch.stopped()) return false;
        const price = Math.max(ledger.priceOf(type) - ledger.priceOf(sizing[cell]), LEAST_PRICE);
        const delta = space.attempt(cell, type, 0);
        space.undo();
        if (gains(delta)) moves.push({ cell, type, merit: -delta / price });
      }
    }
    moves.sort((a, b) => b.merit - a.merit);
    for (const { cell, type } of moves.slice(0, Math.ceil(ROUND_SHARE * moves.length))) {
      if (!watch.stopped()) settle(space, gains(space.attempt(cell, type)));
    }
    return moves.length > 0;
  }

  while (round(space.refocus()) || round(space.movable));
}

/** Gives back each change that the cost does not need, so that no budget is spent for nothing. */
export function trim(instance: SizeInstance, space: SizingSpace, control: Control): void {
  for (const cell of space.movable) {
    const [given] = instance.choices[cell];
    if (space.state.sizing[cell] !== given && !control.shouldStop())
      settle(space, space.attempt(cell, given, Number.MIN_VALUE) <= 0);
  }
}
