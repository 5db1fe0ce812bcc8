import type { Random } from '../../random.js';
import type { Arrangement } from '../rows/arrangement.js';
import { cheapestAssignment } from '../rows/assignment.js';
import { Mover } from '../rows/mover.js';
import { Pull } from '../rows/pull.js';

/** A matching takes at most this many cells, from this many rows and row heights to each side. */
const MATCHING_SIZE = 16;
const MATCHING_REACH = 4;
/** How far a random move goes, in rows. */
const JOSTLE_REACH = 1.4;
const ORDERS = [
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];

/** The steps of detailed placement, each for one cell. All but `jostle` keep only what helps. */
export class Passes {
  readonly mover: Mover;
  private readonly pull: Pull;
  /** The matching in which each net last took part. */
  private readonly netTaken: Int32Array;
  private matchings = 0;
  private readonly costs = new Float64Array(MATCHING_SIZE ** 2);

  constructor(readonly arrangement: Arrangement) {
    this.mover = new Mover(arrangement);
    this.pull = new Pull(arrangement);
    this.netTaken = new Int32Array(arrangement.netWeight.length);
  }

  /** A random move nearby, kept by the Metropolis rule. */
  jostle(cell: number, temperature: number, random: Random): void {
    const { arrangement } = this;
    if (!this.mover.random(cell, JOSTLE_REACH * arrangement.sites.floor.rowHeight, random)) return;
    arrangement.attempt(-temperature * Math.log(1 - random.float()));
  }

  /** Global swap (Pan, Viswanathan and Chu, 2005): into the cell's best region, or a row towards it. */
  swap(cell: number): void {
    const { arrangement, mover } = this;
    const { placement, sites, span } = arrangement;
    const { floor } = sites;
    const pull = this.pull.on(cell);
    const x = pull.bestX(placement.x[cell]);
    const best = floor.nearestLevel(pull.bestY(placement.y[cell]));
    const own = floor.nearestLevel(placement.y[cell]);
    if (best === own && Math.abs(x - placement.x[cell]) < floor.step) return;
    const width = span[cell] * floor.step;
    const towards = Math.sign(best - own);
    for (const level of new Set([best, best - towards, own + towards])) {
      for (let shift = -1; shift <= 1; shift++) {
        const target = sites.siteAt(level, x + width / 2 + shift * width);
        const side = shift || 1;
        if (mover.exchange(cell, target, side, 0) && arrangement.attempt()) return;
        if (mover.exchange(cell, target, -side, 2) && arrangement.attempt()) return;
        if (mover.insert(cell, target, side) && arrangement.attempt()) return;
      }
    }
  }

  /** Independent-set matching: the best assignment of nearby cells of one width that share no net. */
  match(cell: number): void {
    const { arrangement, costs } = this;
    const { placement, site, move } = arrangement;
    const group = this.independentGroup(cell);
    if (group.length < 3) return;
    group.forEach((member, item) => {
      const pull = this.pull.on(member);
      group.forEach((other, place) => {
        costs[item * group.length + place] = pull.costAt(placement.x[other], placement.y[other]);
      });
    });
    move.clear();
    cheapestAssignment(costs, group.length).forEach((place, item) => {
      if (place !== item) move.add(group[item], site[group[place]]);
    });
    if (arrangement.isAdmitted()) arrangement.attempt();
  }

  /** Local reordering: every order of the cell and the two that abut it on the right. */
  reorder(cell: number): void {
    const { arrangement } = this;
    const { owner, site, span, move } = arrangement;
    const start = site[cell];
    const second = owner[start + span[cell]];
    const third = second < 0 ? second : owner[site[second] + span[second]];
    if (third < 0) return;
    const trio = [cell, second, third];
    for (const order of ORDERS) {
      move.clear();
      let at = start;
      for (const index of order) {
        if (site[trio[index]] !== at) move.add(trio[index], at);
        at += span[trio[index]];
      }
      arrangement.attempt();
    }
  }

  /** Mirrors the cell, and slides it for as long as that helps. */
  settle(cell: number): void {
    const { arrangement, mover } = this;
    if (arrangement.instance.mayMirror[cell] && mover.flip(cell)) arrangement.attempt();
    while (mover.slide(cell, -1) && arrangement.attempt());
    while (mover.slide(cell, 1) && arrangement.attempt());
  }

  private independentGroup(seed: number): number[] {
    const { placement, sites, owner, site, span } = this.arrangement;
    const { floor } = sites;
    const reach = MATCHING_REACH * floor.rowHeight;
    const own = floor.nearestLevel(placement.y[seed]);
    const group: number[] = [];
    this.matchings++;
    if (this.claimNets(seed)) group.push(seed);
    const lastLevel = Math.min(floor.levels.length - 1, own + MATCHING_REACH);
    for (let level = Math.max(0, own - MATCHING_REACH); level <= lastLevel; level++) {
      const end = sites.siteAt(level, placement.x[seed] + reach);
      for (let at = sites.siteAt(level, placement.x[seed] - reach); at <= end; at++) {
        const cell = owner[at];
        if (cell < 0) continue;
        at = site[cell] + span[cell] - 1;
        const fits =
          cell !== seed &&
          span[cell] === span[seed] &&
          floor.admits(seed, sites.segmentAt[at]) &&
          this.mover.open?.[sites.segmentAt[at]] !== 0;
        if (fits && group.length < MATCHING_SIZE && this.claimNets(cell)) group.push(cell);
      }
    }
    return group;
  }

  /** Takes the cell's nets for this matching, unless another cell has one of them. */
  private claimNets(cell: number): boolean {
    const { net, count } = this.pull.on(cell);
    for (let at = 0; at < count; at++) if (this.netTaken[net[at]] === this.matchings) return false;
    for (let at = 0; at < count; at++) this.netTaken[net[at]] = this.matchings;
    return true;
  }
}
