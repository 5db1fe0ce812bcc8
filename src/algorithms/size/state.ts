import { inputNets } from '../../domain/netlist/netlist.js';
import type { Problems } from '../../domain/problems.js';
import {
  loadOf,
  type Resizing,
  type SizeInstance,
  type Sizing,
} from '../../domain/size/instance.js';
import { Incumbent } from '../search/incumbent.js';
import type { CostTracker, Objective } from '../search/objective.js';
import { Ledger } from './ledger.js';
import { RoundedDelay } from './rounded-delay.js';

const DELAYS = ['delay', 'true-delay'];

/** Whether false paths are of no concern to an objective. */
export const ignoresFalsePaths = (objective: Objective<Problems['size']>): boolean =>
  objective.expanded().terms.some(({ id }) => id === 'true-delay');

/** A sizing under change, with its costs and budgets, and the best that it has been. */
export class SizingState {
  readonly sizing: Sizing;
  readonly ledger: Ledger;
  /** By the objective itself, without rounding. */
  readonly incumbent: Incumbent;
  bestValues: Float64Array = new Float64Array();
  private readonly tracker: CostTracker<Problems['size']>;
  private readonly rounded: RoundedDelay | undefined;
  /** The term that `rounded` stands in for. */
  private readonly delayTerm: number;
  private readonly values: Float64Array;
  /** The changes since the last commit. */
  private readonly journal: Resizing[] = [];
  private readonly hasNetCosts: boolean;
  /** Set if the rounded delay is the whole cost, so that only the moves that stay need tracking. */
  private readonly tracksLate: boolean;

  constructor(
    private readonly instance: SizeInstance,
    private readonly objective: Objective<Problems['size']>,
    start: Sizing,
    rounding: number,
  ) {
    const { terms } = objective;
    this.sizing = start.slice();
    this.ledger = new Ledger(instance, start);
    this.incumbent = new Incumbent(this.sizing);
    this.tracker = objective.track(this.sizing);
    this.values = new Float64Array(terms.length);
    this.hasNetCosts = objective.expanded().terms.some((term) => term.perNet !== undefined);
    // A rounded delay is longer than the true one, so it cannot be held against a limit.
    this.delayTerm = terms.findIndex(({ id, limit }) => DELAYS.includes(id) && limit === Infinity);
    if (rounding > 0 && this.delayTerm >= 0)
      this.rounded = new RoundedDelay(instance, start, rounding);
    this.tracksLate = this.rounded !== undefined && terms.length === 1;
    this.commit();
  }

  set(cell: number, to: number): void {
    const move = { cell, from: this.sizing[cell], to };
    if (move.from === to) return;
    this.journal.push(move);
    this.sizing[cell] = to;
    this.ledger.replace(move.from, to);
    this.rounded?.timer.setCellType(cell, to);
    if (!this.tracksLate) this.track(move);
  }

  /** The last change that is neither committed nor undone. */
  lastMove(): Resizing | undefined {
    return this.journal.at(-1);
  }

  /** The rounded delay, if the search follows nothing else. */
  wholeCost(): RoundedDelay | undefined {
    return this.tracksLate ? this.rounded : undefined;
  }

  /** What a search follows: the objective, with the delay rounded if that was asked for. */
  cost(): number {
    const { values, rounded } = this;
    if (!this.tracksLate) values.set(this.tracker.values());
    if (rounded) values[this.delayTerm] = rounded.value();
    return this.objective.combine(values);
  }

  commit(): void {
    const { tracker, incumbent } = this;
    if (this.tracksLate) for (const move of this.journal) this.track(move);
    tracker.commit();
    this.rounded?.timer.commit();
    for (const { cell } of this.journal.splice(0)) incumbent.changed(cell);
    const excess = this.ledger.excess();
    if (incumbent.consider(tracker.cost(), excess)) this.bestValues = tracker.values().slice();
    if (excess === 0) this.objective.offer(tracker.values(), () => this.sizing.slice());
  }

  undo(): void {
    for (const { cell, from, to } of this.journal.splice(0).reverse()) {
      this.sizing[cell] = from;
      this.ledger.replace(to, from);
    }
    this.tracker.undo();
    this.rounded?.timer.undo();
  }

  private track(move: Resizing): void {
    const { instance, tracker } = this;
    const { net } = this.objective;
    for (const index of this.hasNetCosts ? inputNets(instance.netlist, move.cell) : []) {
      net.index = index;
      net.load = loadOf(instance, this.sizing, index);
      tracker.netChanged(net);
    }
    tracker.moved(move);
  }
}
