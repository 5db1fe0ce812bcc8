import type { Problems } from '../../domain/problems.js';
import type { Resizing, SizeInstance, Sizing } from '../../domain/size/instance.js';
import type { Control } from '../control.js';
import type { Objective } from '../search/objective.js';
import type { TabuSpace } from '../search/tabu.js';
import { Focus } from './focus.js';
import { RuleKeeper } from './rules.js';
import { ignoresFalsePaths, SizingState } from './state.js';

export interface SizeRun extends Control {
  readonly objective: Objective<Problems['size']>;
  readonly start: Sizing | undefined;
}

export interface SpaceSettings {
  /** Paths within this many standard deviations of the longest are critical. */
  readonly alpha: number;
  /** Over how many gate delays the search rounds each maximum; see `RoundedDelay`. */
  readonly rounding: number;
}

export const PLAIN_SPACE: SpaceSettings = { alpha: 3, rounding: 0 };

/** The shares of moves that take a critical gate, and one that has changed. The rest take any. */
const CRITICAL_SHARE = 0.7;
const CHANGED_SHARE = 0.15;
/** Moves tried between two searches for the critical gates: at least, and for each gate. */
const MOVES_A_FOCUS = { least: 100, perGate: 0.03 };

/** Sizings as a search space. An element is a cell, and a move gives one another implementation. */
export class SizingSpace implements TabuSpace<Sizing> {
  readonly size: number;
  readonly state: SizingState;
  protected readonly focus: Focus;
  /** The cells that have a choice. */
  readonly movable: readonly number[];
  /** Follows the committed sizing, if the library has rules. */
  private readonly keeper: RuleKeeper | undefined;
  private critical: readonly number[] = [];
  private changed: readonly number[] = [];
  private movesLeft = 0;
  private remembered: Resizing | undefined;
  private currentCost: number;
  private leastCost: number;

  constructor(
    protected readonly instance: SizeInstance,
    protected readonly run: SizeRun,
    { alpha, rounding }: SpaceSettings = PLAIN_SPACE,
    start = run.start ?? instance.start,
  ) {
    const { choices } = instance;
    this.movable = [...choices.keys()].filter((cell) => choices[cell].length > 1);
    this.size = this.movable.length > 0 ? choices.length : 0;
    this.keeper =
      instance.allowance && new RuleKeeper(instance, instance.start, instance.allowance);
    const allowed = this.nearestLegal(start);
    this.state = new SizingState(instance, run.objective, allowed, rounding);
    // A rounded delay counts every path.
    this.focus = new Focus(instance, alpha, rounding === 0 && ignoresFalsePaths(run.objective));
    this.fitBudget();
    this.currentCost = this.leastCost = this.state.cost();
  }

  /** The gates that are worth changing for speed, as of now. */
  refocus(): readonly number[] {
    const { sizing } = this.state;
    this.movesLeft = Math.max(MOVES_A_FOCUS.least, MOVES_A_FOCUS.perGate * this.size);
    this.changed = this.movable.filter((cell) => sizing[cell] !== this.instance.choices[cell][0]);
    return (this.critical = this.focus.cells(sizing));
  }

  propose(element?: number): number {
    if (this.size === 0) return Infinity;
    const cell = element ?? this.draw();
    const choices = this.instance.choices[cell];
    if (choices.length < 2) return Infinity;
    const step = 1 + this.run.random.int(choices.length - 1);
    const type = choices[(choices.indexOf(this.state.sizing[cell]) + step) % choices.length];
    return this.attempt(cell, type);
  }

  /** Puts one given move on trial. */
  attempt(cell: number, type: number): number {
    const delta = this.costOf(cell, type);
    return delta < Infinity && this.keepsRules(cell, type) ? delta : Infinity;
  }

  /** The same without the library's rules, which take time: ask `keepsRules` before a commit. */
  costOf(cell: number, type: number): number {
    const { state } = this;
    if (!this.mayHave(cell, type)) return Infinity;
    const from = state.sizing[cell];
    const before = state.ledger.excess();
    state.ledger.replace(from, type);
    const after = state.ledger.excess();
    state.ledger.replace(type, from);
    if (after > before) return Infinity;
    state.set(cell, type);
    return after < before ? -Infinity : state.cost() - this.currentCost;
  }

  keepsRules(cell: number, type: number): boolean {
    return this.keeper?.admits(cell, type, false) ?? true;
  }

  commit(): void {
    const move = this.state.lastMove();
    if (move) this.keeper?.set(move.cell, move.to);
    this.keeper?.settle(true);
    this.state.commit();
    this.currentCost = this.state.cost();
    this.leastCost = Math.min(this.leastCost, this.currentCost);
  }

  undo(): void {
    this.state.undo();
  }

  touched(): ArrayLike<number> {
    const move = this.state.lastMove();
    return move ? [move.cell] : [];
  }

  remember(): void {
    this.remembered = this.state.lastMove();
  }

  recall(): number {
    return this.remembered ? this.attempt(this.remembered.cell, this.remembered.to) : Infinity;
  }

  /**
   * Section 5.1 of Sait and Zahra: changed gates go back to their given cells, and as many critical
   * gates change in their place, those that have moved least often first.
   */
  diversify(rarestFirst: Int32Array, share: number): number[] {
    const { choices } = this.instance;
    this.refocus();
    const reverted = this.changed.filter(() => this.run.random.float() < share);
    for (const cell of reverted) this.change(cell, choices[cell][0]);
    this.commit();
    const critical = new Set(this.refocus());
    const moved = Array.from(rarestFirst)
      .filter((cell) => critical.has(cell) && this.state.sizing[cell] === choices[cell][0])
      .slice(0, reverted.length);
    for (const cell of moved)
      this.change(cell, choices[cell][1 + this.run.random.int(choices[cell].length - 1)]);
    this.fitBudget();
    this.commit();
    return moved;
  }

  cost(): number {
    return this.currentCost;
  }

  violation(): number {
    return this.state.ledger.excess();
  }

  current(): Sizing {
    return this.state.sizing.slice();
  }

  load(sizing: Sizing): void {
    const allowed = this.nearestLegal(sizing);
    for (const cell of this.movable) this.state.set(cell, allowed[cell]);
    this.fitBudget();
    this.commit();
  }

  randomise(): void {
    const { random } = this.run;
    this.load(Int32Array.from(this.instance.choices, (own) => own[random.int(own.length)]));
  }

  best(): Sizing {
    return this.state.incumbent.copy();
  }

  bestCost(): number {
    return this.leastCost;
  }

  bestMetrics(): Record<string, number> {
    return this.run.objective.metrics(this.state.bestValues);
  }

  private draw(): number {
    if (this.movesLeft-- <= 0) this.refocus();
    const { random } = this.run;
    const chance = random.float();
    const wanted =
      chance < CRITICAL_SHARE
        ? this.critical
        : chance < CRITICAL_SHARE + CHANGED_SHARE
          ? this.changed
          : [];
    const cells = wanted.length > 0 ? wanted : this.movable;
    return cells[random.int(cells.length)];
  }

  /** Gives random cells their cheapest type until the budgets are met. Each may make room for another. */
  private fitBudget(): void {
    const { state, movable } = this;
    const { ledger, sizing } = state;
    if (ledger.excess() === 0) return;
    for (let before = Infinity; ledger.excess() > 0 && ledger.excess() < before;) {
      before = ledger.excess();
      for (const place of this.run.random.permutation(movable.length)) {
        const cell = movable[place];
        this.instance.choices[cell]
          .toSorted((a, b) => ledger.priceOf(a) - ledger.priceOf(b))
          .some((type) => type === sizing[cell] || this.change(cell, type));
        if (ledger.excess() === 0) break;
      }
    }
    state.commit();
  }

  /** A cell does not go back to a type that is not to be used. */
  private mayHave(cell: number, type: number): boolean {
    return (
      type === this.instance.start[cell] || !this.instance.netlist.library.cells[type].isDontUse
    );
  }

  /** Makes a change whatever it costs, if it keeps the rules. */
  private change(cell: number, type: number): boolean {
    const isAllowed = this.mayHave(cell, type) && (this.keeper?.admits(cell, type, true) ?? true);
    if (isAllowed) this.state.set(cell, type);
    return isAllowed;
  }

  /** A sizing if it keeps the rules, and else as many of its types as do. The keeper is left there. */
  private nearestLegal(sizing: Sizing): Sizing {
    const { keeper, movable, instance } = this;
    const wanted = sizing.map((type, cell) =>
      instance.choices[cell].includes(type) && this.mayHave(cell, type)
        ? type
        : instance.start[cell],
    );
    if (!keeper) return wanted;
    for (const cell of movable) keeper.set(cell, wanted[cell]);
    if (keeper.settle(keeper.holds())) return wanted;
    for (const cell of movable) keeper.admits(cell, wanted[cell], true);
    return keeper.sizing.slice();
  }
}
