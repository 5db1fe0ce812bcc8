import type { Control } from '../control.js';
import { settle, tolerance } from '../search/moves.js';
import { Watch } from '../search/watch.js';
import type { SizeInstance } from '../../domain/size/instance.js';
import type { RoundedDelay } from './rounded-delay.js';
import { Slopes } from './slopes.js';
import type { SizingSpace } from './space.js';

/** The share of a round's helpful moves that are made before all are ranked again. */
const ROUND_SHARE = 0.2;
/** The price of a move that takes nothing from the budget, so that these rank by gain too. */
const LEAST_PRICE = 1e-12;
/** With more moves than this, timing each of them in every round takes minutes. */
const MOST_MOVES_TIMED = 4000;
/** The gains for which an estimated move is tried, and a pass repeated, as shares of the delay. */
const LEAST_GAIN = { move: 2e-5, pass: 2e-3 };
/** How many estimated moves are tried before all are ranked again. */
const ESTIMATED_ROUND = 150;

interface Move {
  readonly cell: number;
  readonly type: number;
  /** Its gain for budget. */
  readonly merit: number;
}

/**
 * Ranks the moves of the critical gates by gain for budget, and makes the best that still gain,
 * until none does. It then tries the other gates in the same way, which may free budget for more.
 */
export function greedySizing(instance: SizeInstance, space: SizingSpace, control: Control): void {
  const descent = new Descent(instance, space, new Watch(space, control, 'greedy'));
  const moves = instance.choices.reduce((sum, { length }) => sum + length - 1, 0);
  const delay = space.state.wholeCost();
  if (delay && delay.width > 0 && moves > MOST_MOVES_TIMED) descent.byEstimates(delay);
  else while (descent.round(space.refocus()) || descent.round(space.movable));
}

class Descent {
  constructor(
    private readonly instance: SizeInstance,
    private readonly space: SizingSpace,
    private readonly watch: Watch,
  ) {}

  round(cells: readonly number[]): boolean {
    const { space, watch } = this;
    const moves = this.ranked(cells, (cell, type) => {
      const delta = space.costOf(cell, type);
      space.undo();
      return this.gains(delta) ? -delta : 0;
    });
    let tried = 0;
    for (const move of moves) {
      if (tried >= ROUND_SHARE * moves.length || watch.stopped()) break;
      if (!space.keepsRules(move.cell, move.type)) continue;
      tried++;
      this.make(move);
    }
    return tried > 0;
  }

  /** In each pass, every move whose slopes promise a gain is tried once. */
  byEstimates({ timer, width }: RoundedDelay): void {
    const { space, watch } = this;
    const typeCount = this.instance.netlist.library.cells.length;
    for (let before = Infinity; space.cost() < before * (1 - LEAST_GAIN.pass);) {
      before = space.cost();
      const tried = new Set<number>();
      const least = LEAST_GAIN.move * timer.worstDelay();
      for (let count = -1; count < tried.size && !watch.stopped();) {
        count = tried.size;
        const slopes = new Slopes(timer, width);
        const cells = space.movable.filter((cell) => slopes.reaches(cell));
        const moves = this.ranked(cells, (cell, type) => {
          const gain = tried.has(cell * typeCount + type) ? 0 : -slopes.estimate(cell, type);
          return gain > least ? gain : 0;
        });
        for (const move of moves.slice(0, ESTIMATED_ROUND)) {
          tried.add(move.cell * typeCount + move.type);
          if (!watch.stopped()) this.make(move);
        }
      }
    }
  }

  private ranked(cells: readonly number[], gainOf: (cell: number, type: number) => number): Move[] {
    const { sizing, ledger } = this.space.state;
    const moves: Move[] = [];
    for (const cell of cells) {
      for (const type of this.instance.choices[cell]) {
        if (this.watch.stopped()) return [];
        const price = Math.max(ledger.priceOf(type) - ledger.priceOf(sizing[cell]), LEAST_PRICE);
        const gain = type === sizing[cell] ? 0 : gainOf(cell, type);
        if (gain > 0) moves.push({ cell, type, merit: gain / price });
      }
    }
    return moves.sort((a, b) => b.merit - a.merit);
  }

  private make({ cell, type }: Move): void {
    const { space } = this;
    settle(space, this.gains(space.costOf(cell, type)) && space.keepsRules(cell, type));
  }

  private gains(delta: number): boolean {
    return delta < -tolerance(this.space.cost());
  }
}

/** Gives back each change that the cost does not need, so that no budget is spent for nothing. */
export function trim(instance: SizeInstance, space: SizingSpace, control: Control): void {
  for (const cell of space.movable) {
    const [given] = instance.choices[cell];
    if (space.state.sizing[cell] !== given && !control.shouldStop())
      settle(space, space.costOf(cell, given) <= 0 && space.keepsRules(cell, given));
  }
}
