import type { PlaceInstance } from '../../../domain/place/instance.js';
import { MIRRORED } from '../../../domain/place/geometry.js';
import { copyPlacement, type Placement } from '../../../domain/place/placement.js';
import type { Random } from '../../random.js';
import { Incumbent } from '../../search/incumbent.js';
import type { GeneticSpace } from '../../search/space.js';
import type { Snapshot } from '../../snapshot.js';
import type { NetWeights } from '../costs/net-weights.js';
import { legalise, seatCells } from '../legalise/legalise.js';
import { Arrangement, type PlaceObjective } from '../rows/arrangement.js';
import { Move } from '../rows/move.js';
import { Mover } from '../rows/mover.js';
import { deal } from '../scatter.js';
import { camera } from '../snapshot.js';
import { partiallyMapped } from './crossover.js';

/**
 * How far a random move goes. `anywhere`: to any site. `mixed`: as likely within each doubling of
 * the distance. `limited`: within a window that shrinks as fewer moves are kept, as in TimberWolf.
 */
export const REACHES = ['anywhere', 'mixed', 'limited'] as const;
export type Reach = (typeof REACHES)[number];

/** The window is steered to keep this share of the moves, and is adjusted after this many. */
const KEPT_SHARE = 0.3;
const WINDOW_PERIOD = 500;
/** Random moves drawn until one is possible. */
const DRAWS = 8;

export interface SpaceOptions {
  readonly reach: Reach;
  /** The cells that may move; by default, all standard cells and loose pads. */
  readonly cells?: Int32Array;
  readonly objective?: PlaceObjective;
}

/** The legal arrangement nearest to `wanted`. Macros stay where this leaves them. */
export function firstArrangement(
  instance: PlaceInstance,
  weights: NetWeights,
  wanted: Placement,
): Arrangement {
  const { seating, sites } = legalise(instance, wanted);
  return new Arrangement(seating, sites, weights.values, weights.inexact);
}

/** Placement as the shared search engines see it. Every solution in it is legal. */
export class PlaceSpace implements GeneticSpace<Placement> {
  readonly size: number;
  readonly mover: Mover;
  protected readonly cells: Int32Array;
  protected readonly elementOf: Int32Array;
  /** Twice each cell's site, plus 1 if it is mirrored. */
  private readonly state: Int32Array;
  private readonly incumbent: Incumbent;
  private readonly remembered: Move;
  private readonly touchedElements: Int32Array;
  private bestValues: Float64Array | undefined;
  private readonly widest: number;
  private window: number;
  private picture: ((placement: Placement) => Snapshot) | undefined;
  private judged = 0;
  private kept = 0;

  constructor(
    readonly arrangement: Arrangement,
    protected readonly random: Random,
    private readonly options: SpaceOptions,
  ) {
    const { cellCount } = arrangement.instance.layout;
    this.cells = options.cells ?? arrangement.cells;
    this.size = this.cells.length;
    this.elementOf = new Int32Array(cellCount);
    this.cells.forEach((cell, element) => (this.elementOf[cell] = element));
    this.mover = new Mover(arrangement);
    this.remembered = new Move(cellCount);
    this.touchedElements = new Int32Array(cellCount);
    this.state = arrangement.site.map((_, cell) => this.stateOf(cell));
    this.incumbent = new Incumbent(this.state);
    const { core } = arrangement.sites.floor;
    this.window = this.widest = Math.max(core.right - core.left, core.top - core.bottom);
    this.consider();
  }

  /** Starts the `limited` window at its narrowest, to improve a placement rather than melt it. */
  narrow(): void {
    this.window = this.arrangement.sites.floor.rowHeight;
  }

  propose(element = this.random.int(this.size)): number {
    const { arrangement, random } = this;
    const { rowHeight } = arrangement.sites.floor;
    let isPlanned = false;
    for (let draw = 0; draw < DRAWS && this.size > 0 && !isPlanned; draw++) {
      const reach =
        this.options.reach === 'mixed'
          ? rowHeight * (this.widest / rowHeight) ** (random.float() ** 2)
          : this.window;
      isPlanned = this.mover.random(this.cells[element], reach, random);
    }
    return this.trialIf(isPlanned);
  }

  commit(): void {
    const { move } = this.arrangement;
    this.arrangement.commit();
    for (let at = 0; at < move.count; at++) {
      this.state[move.cell[at]] = this.stateOf(move.cell[at]);
      this.incumbent.changed(move.cell[at]);
    }
    this.consider();
    this.steer(1);
  }

  undo(): void {
    this.arrangement.undo();
    this.steer(0);
  }

  touched(): Int32Array {
    const { move } = this.arrangement;
    for (let at = 0; at < move.count; at++)
      this.touchedElements[at] = this.elementOf[move.cell[at]];
    return this.touchedElements.subarray(0, move.count);
  }

  remember(): void {
    this.remembered.copy(this.arrangement.move);
  }

  recall(): number {
    this.arrangement.move.copy(this.remembered);
    return this.arrangement.trial();
  }

  cost(): number {
    return this.arrangement.cost;
  }

  violation(): number {
    return 0;
  }

  readonly current = (): Placement => copyPlacement(this.arrangement.placement);

  load(placement: Placement): void {
    const { instance, sites, span } = this.arrangement;
    const site = seatCells(instance, sites, span, placement);
    if (site) this.goTo(site, placement.orientation);
  }

  randomise(): void {
    const { instance, sites } = this.arrangement;
    this.load(deal(instance.layout, sites.floor, this.random));
  }

  crossover(mother: Placement, father: Placement): void {
    this.load(partiallyMapped(this.arrangement, mother, father, this.random));
  }

  best(): Placement {
    const { sites, inset, cells } = this.arrangement;
    const placement = this.current();
    const state = this.incumbent.copy();
    for (const cell of cells) {
      const site = state[cell] >> 1;
      placement.x[cell] = sites.xOf(site) + inset[cell];
      placement.y[cell] = sites.yOf(site);
      placement.orientation[cell] = (state[cell] & MIRRORED) | sites.turn[sites.segmentAt[site]];
    }
    return placement;
  }

  bestCost(): number {
    return this.incumbent.cost;
  }

  bestMetrics(): Record<string, number> {
    return (
      (this.bestValues && this.options.objective?.metrics(this.bestValues)) ?? {
        hpwl: this.bestCost(),
      }
    );
  }

  snapshot(): Snapshot {
    return (this.picture ??= camera(this.arrangement.instance.layout))(this.arrangement.placement);
  }

  goTo(site: Int32Array, orientation?: Uint8Array): void {
    this.arrangement.planJump(site, orientation);
    this.arrangement.trial();
    this.commit();
  }

  /** Puts the planned move on trial, or else an empty one. */
  protected trialIf(isPlanned: boolean): number {
    if (!isPlanned) this.arrangement.move.clear();
    const delta = this.arrangement.trial();
    return isPlanned ? delta : Infinity;
  }

  private stateOf(cell: number): number {
    const { site, placement } = this.arrangement;
    return 2 * site[cell] + (placement.orientation[cell] & MIRRORED);
  }

  private consider(): void {
    const { tracker, cost } = this.arrangement;
    const isBest = this.incumbent.consider(cost, 0);
    if (!tracker) return;
    if (isBest) (this.bestValues ??= tracker.values().slice()).set(tracker.values());
    this.options.objective?.offer(tracker.values(), this.current);
  }

  private steer(kept: number): void {
    if (this.options.reach !== 'limited') return;
    this.kept += kept;
    if (++this.judged < WINDOW_PERIOD) return;
    const window = this.window * (1 - KEPT_SHARE + this.kept / this.judged);
    this.window = Math.min(this.widest, Math.max(this.arrangement.sites.floor.rowHeight, window));
    this.judged = this.kept = 0;
  }
}
