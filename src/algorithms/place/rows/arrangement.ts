import { MIRRORED } from '../../../domain/place/geometry.js';
import {
  lengthUnit,
  type Displacement,
  type PlaceInstance,
  type PlaceNet,
} from '../../../domain/place/instance.js';
import { copyPlacement, type Placement } from '../../../domain/place/placement.js';
import type { Problems } from '../../../domain/problems.js';
import type { CostTracker, Objective } from '../../search/objective.js';
import { Move } from './move.js';
import { NetLengths } from './net-lengths.js';
import { insetsOf, type Seating } from './seating.js';
import { FREE, WALL, type SiteMap } from './site-map.js';

export type PlaceObjective = Objective<Problems['place']>;

/**
 * A legal placement and its cost, kept up move by move: the evaluator of every placer here. Fill in
 * `move`, call `trial`, and then `commit` or `undo`. The cost is the objective's if one is given,
 * and else the wire length under `netWeight`, which is quicker.
 */
export class Arrangement implements Seating {
  readonly instance: PlaceInstance;
  /** Includes the move on trial. `site` and `owner` do not. */
  readonly placement: Placement;
  readonly span: Int32Array;
  readonly site: Int32Array;
  /** For each site, its cell, `FREE` or `WALL`. */
  readonly owner: Int32Array;
  /** The standard cells, then the loose pads. */
  readonly cells: Int32Array;
  readonly inset: Float64Array;
  readonly wires: NetLengths;
  readonly move: Move;
  readonly tracker: CostTracker<Problems['place']> | undefined;
  cost: number;
  private delta = 0;
  private readonly displacement: { -readonly [Key in keyof Displacement]: Displacement[Key] };

  constructor(
    seating: Seating,
    readonly sites: SiteMap,
    readonly netWeight: Float64Array,
    private readonly objective?: PlaceObjective,
  ) {
    const { layout } = (this.instance = seating.instance);
    this.placement = copyPlacement(seating.placement);
    this.span = seating.span;
    this.site = seating.site.slice();
    this.inset = insetsOf(layout, sites.floor, this.span);
    this.cells = this.site.map((_, cell) => cell).filter((cell) => this.site[cell] > 0);
    this.owner = sites.segmentAt.map((segment) => (segment === WALL ? WALL : FREE));
    for (const cell of this.cells) {
      this.occupy(cell, cell);
      this.put(cell, this.site[cell], 0);
    }
    const wires = (this.wires = new NetLengths(layout, this.placement, objective !== undefined));
    this.move = new Move(layout.cellCount);
    const { nets, lengths } = wires;
    this.displacement = { cells: this.move.cell, cellCount: 0, nets, netCount: 0, lengths };
    this.tracker = objective?.track(this.placement);
    this.cost =
      this.tracker?.cost() ?? wires.length.reduce((sum, own, net) => sum + own * netWeight[net], 0);
  }

  isPad(cell: number): boolean {
    return this.sites.segmentAt[this.site[cell]] >= this.sites.floor.segments.length;
  }

  /** Whether `move` keeps each standard cell on its kind of row, in its region and out of others' fences. */
  isAdmitted(): boolean {
    const { move, sites } = this;
    for (let at = 0; at < move.count; at++) {
      const cell = move.cell[at];
      if (!this.isPad(cell) && !sites.floor.admits(cell, sites.segmentAt[move.site[at]]))
        return false;
    }
    return true;
  }

  /** Makes `move` on trial, and returns how much it raises the cost. */
  trial(): number {
    const { move, wires, tracker, objective } = this;
    for (let at = 0; at < move.count; at++) {
      this.put(move.cell[at], move.site[at], move.flip[at]);
      wires.follow(move.cell[at], true);
    }
    this.delta =
      tracker && objective ? this.tell(tracker, objective.net) : wires.measureTrial(this.netWeight);
    return this.delta;
  }

  commit(): void {
    const { move } = this;
    for (let at = 0; at < move.count; at++) this.occupy(move.cell[at], FREE);
    for (let at = 0; at < move.count; at++) {
      this.site[move.cell[at]] = move.site[at];
      this.occupy(move.cell[at], move.cell[at]);
    }
    this.wires.endTrial(true);
    this.tracker?.commit();
    this.cost += this.delta;
  }

  undo(): void {
    const { move } = this;
    for (let at = 0; at < move.count; at++) {
      this.put(move.cell[at], this.site[move.cell[at]], move.flip[at]);
      this.wires.follow(move.cell[at], false);
    }
    this.wires.endTrial(false);
    this.tracker?.undo();
  }

  /** Keeps `move` if it raises the cost by less than `allowance`. */
  attempt(allowance = 0): boolean {
    const keep = this.trial() < allowance;
    if (keep) this.commit();
    else this.undo();
    return keep;
  }

  /** Sets `move` to the one that leads to these sites, and to this mirroring if it is given. */
  planJump(site: Int32Array, orientation = this.placement.orientation): void {
    this.move.clear();
    for (const cell of this.cells) {
      const flip = (orientation[cell] ^ this.placement.orientation[cell]) & MIRRORED;
      if (flip || site[cell] !== this.site[cell]) this.move.add(cell, site[cell], flip);
    }
  }

  jump(site: Int32Array, orientation?: Uint8Array): void {
    this.planJump(site, orientation);
    this.trial();
    this.commit();
  }

  /** Shows a cell elsewhere to whoever reads `placement` or the pins, until `erase`. No trial may come between. */
  sketch(cell: number, x: number, y: number): void {
    this.placement.x[cell] = x;
    this.placement.y[cell] = y;
    this.wires.follow(cell, false);
  }

  erase(cells: Int32Array): void {
    for (const cell of cells) {
      this.put(cell, this.site[cell], 0);
      this.wires.follow(cell, false);
    }
  }

  private tell(tracker: CostTracker<Problems['place']>, net: PlaceNet): number {
    const { wires, displacement } = this;
    const unit = lengthUnit(this.instance.layout);
    for (let at = 0; at < wires.netCount; at++) {
      net.index = wires.nets[at];
      wires.lengths[at] = wires.measure(net.index, false);
      net.dx = wires.dx / unit;
      net.dy = wires.dy / unit;
      tracker.netChanged(net);
    }
    displacement.cellCount = this.move.count;
    displacement.netCount = wires.netCount;
    tracker.moved(displacement);
    return tracker.cost() - this.cost;
  }

  private put(cell: number, site: number, flip: number): void {
    const { sites } = this;
    const { x, y, orientation } = this.placement;
    const segment = sites.segmentAt[site];
    x[cell] = sites.xOf(site) + this.inset[cell];
    y[cell] = sites.bottom[segment];
    orientation[cell] = ((orientation[cell] & MIRRORED) ^ flip) | sites.turn[segment];
  }

  private occupy(cell: number, owner: number): void {
    const first = this.site[cell];
    for (let site = first + this.span[cell] - 1; site >= first; site--) this.owner[site] = owner;
  }
}
