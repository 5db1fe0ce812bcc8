import type { Random } from '../../random.js';
import type { Arrangement } from './arrangement.js';
import { FREE, WALL } from './site-map.js';

/** How many neighbours a move may push aside on each side, or pass over within a row. */
const MAX_PUSHED = 3;
const MAX_PASSED = 4;
/** How many more cells an exchange may take in to even out its two sides. */
const MAX_PARTNERS = 3;
/** The shares of random moves that flip a cell, slide it, or insert it between others. */
const FLIP_SHARE = 0.1;
const SLIDE_SHARE = 0.08;
const INSERT_SHARE = 0.15;

/** The sites from `from` up to `to`. */
interface Run {
  from: number;
  to: number;
}

/**
 * Plans legal moves in `arrangement.move`, however full the rows are. Each method says whether it
 * found one. A `side` is -1 for left and 1 for right.
 */
export class Mover {
  /** If set, 1 for each segment that cells may move to. */
  open: Uint8Array | undefined;
  private readonly home: Run = { from: 0, to: 0 };
  private readonly away: Run = { from: 0, to: 0 };
  /** The sites that the last `widen` disturbed, and the room that it made. */
  private readonly disturbed: Run = { from: 0, to: 0 };
  private readonly room: Run = { from: 0, to: 0 };

  constructor(private readonly arrangement: Arrangement) {}

  /** A random move of `cell`, by up to `reach` in x and in y, and at least to a neighbour. */
  random(cell: number, reach: number, random: Random): boolean {
    const { sites, site, span, placement, instance } = this.arrangement;
    const { floor } = sites;
    if (this.arrangement.isPad(cell)) return this.randomPadSwap(cell, reach, random);
    const bits = random.bits();
    const side = (bits & 2) - 1;
    const kind = (bits >>> 8) / 2 ** 24;
    if (kind < SLIDE_SHARE) return this.slide(cell, side);
    if (kind < SLIDE_SHARE + FLIP_SHARE && instance.mayMirror[cell]) return this.flip(cell);

    // Where kinds of row take turns, the cell's next row is that many levels away.
    const rows = Math.max(floor.kinds.length, Math.round(reach / floor.rowHeight));
    const level =
      floor.segments[sites.segmentAt[site[cell]]].level + random.int(2 * rows + 1) - rows;
    if (level < 0 || level >= floor.levels.length) return false;
    const half = (span[cell] * floor.step) / 2;
    const target = sites.siteAt(
      level,
      placement.x[cell] + half + (2 * random.float() - 1) * (reach + half),
    );
    if (kind > 1 - INSERT_SHARE) return this.insert(cell, target, side);
    return this.exchange(cell, target, side, bits & 4 ? MAX_PARTNERS : (bits >> 3) & 1);
  }

  flip(cell: number): boolean {
    const { move, site } = this.arrangement;
    move.clear();
    move.add(cell, site[cell], 1);
    return true;
  }

  /** One site sideways, with the neighbours that are in the way. */
  slide(cell: number, side: number): boolean {
    const { move, site, span } = this.arrangement;
    const edge = side > 0 ? site[cell] + span[cell] : site[cell] - 1;
    if (this.freeSites(edge, side, 1) === 0) return false;
    move.clear();
    move.add(cell, site[cell] + side);
    this.push(edge, side, 1);
    return true;
  }

  /** Puts `cell` at `target`, or beside the cell that is there. */
  insert(cell: number, target: number, side: number): boolean {
    const { owner, site, span } = this.arrangement;
    const other = owner[target];
    this.away.from = this.away.to = other < 0 ? target : site[other] + (side > 0 ? span[other] : 0);
    return this.trade(cell, target, side, 0);
  }

  /** Swaps `cell` with what is at `target`. Up to `partners` neighbours go along to even the widths. */
  exchange(cell: number, target: number, side: number, partners: number): boolean {
    const { owner, site, span } = this.arrangement;
    const other = owner[target];
    this.away.from = other < 0 ? target : site[other];
    this.away.to = other < 0 ? target : site[other] + span[other];
    return this.trade(cell, target, side, partners);
  }

  private randomPadSwap(pad: number, reach: number, random: Random): boolean {
    const { sites, site, owner } = this.arrangement;
    const { core, segments } = sites.floor;
    const count = sites.left.length - segments.length;
    const perimeter = 2 * (core.right - core.left + core.top - core.bottom);
    const steps = 1 + random.int(Math.min(count, 2 + (2 * count * reach) / perimeter));
    const slot =
      sites.segmentAt[site[pad]] -
      segments.length +
      (random.bits() & 1 ? steps : 2 * count - steps);
    const target = sites.first[segments.length + (slot % count)];
    return owner[target] !== pad && this.exchange(pad, target, 1, 0);
  }

  private trade(cell: number, target: number, side: number, partners: number): boolean {
    const { move, owner, site, span, sites } = this.arrangement;
    const { home, away, disturbed, room } = this;
    if (owner[target] === cell || this.open?.[sites.segmentAt[target]] === 0) return false;
    move.clear();
    home.from = site[cell];
    home.to = site[cell] + span[cell];
    const excess = this.evenOut(side, partners);
    const long = excess > 0 ? home : away;
    const short = excess > 0 ? away : home;
    const isRoom = this.widen(short, Math.abs(excess), side);
    if (!isRoom || (disturbed.from < long.to && long.from < disturbed.to))
      return this.pass(cell, target);
    this.carry(long, room.from);
    this.carry(short, side > 0 ? long.from : long.to - (short.to - short.from));
    return !sites.floor.isDivided || this.arrangement.isAdmitted();
  }

  /** Lengthens the shorter of the two runs, again and again. Returns how much longer `home` stays. */
  private evenOut(side: number, partners: number): number {
    const { owner, span } = this.arrangement;
    const { home, away } = this;
    for (let left = partners; ;) {
      const excess = home.to - home.from - (away.to - away.from);
      if (excess === 0) return 0;
      const short = excess > 0 ? away : home;
      const ahead = owner[side > 0 ? short.to : short.from - 1];
      const behind = owner[side > 0 ? short.from - 1 : short.to];
      let way = side;
      let sites = 1;
      if (ahead !== FREE && behind === FREE) way = -side;
      else if (ahead !== FREE) {
        if (left-- === 0) return excess;
        if (ahead === WALL || (behind >= 0 && span[behind] === Math.abs(excess))) way = -side;
        const taken = way === side ? ahead : behind;
        if (taken === WALL) return excess;
        sites = span[taken];
      }
      if (way > 0) short.to += sites;
      else short.from -= sites;
    }
  }

  /** Pushes the neighbours of `run` away until it has `extra` more sites. */
  private widen(run: Run, extra: number, side: number): boolean {
    const ahead = this.freeSites(side > 0 ? run.to : run.from - 1, side, extra);
    const behind = this.freeSites(side > 0 ? run.from - 1 : run.to, -side, extra - ahead);
    if (ahead + behind < extra) return false;
    const right = side > 0 ? ahead : behind;
    this.room.from = run.from - (extra - right);
    this.disturbed.from = this.push(run.from - 1, -1, extra - right) + 1;
    this.disturbed.to = this.push(run.to, 1, right);
    return true;
  }

  /** How many free sites, up to `wanted`, lie within `MAX_PUSHED` cells from `edge` on. */
  private freeSites(edge: number, side: number, wanted: number): number {
    const { owner, span } = this.arrangement;
    let found = 0;
    for (let at = edge, pushed = 0; found < wanted;) {
      const cell = owner[at];
      if (cell === FREE) found++;
      else if (cell === WALL || pushed++ === MAX_PUSHED) break;
      at += cell === FREE ? side : side * span[cell];
    }
    return found;
  }

  /** Clears `distance` sites from `edge` on. Returns the first site that is not disturbed. */
  private push(edge: number, side: number, distance: number): number {
    const { owner, span, site, move } = this.arrangement;
    let at = edge;
    for (let left = distance; left > 0;) {
      const cell = owner[at];
      if (cell === FREE) left--;
      else move.add(cell, site[cell] + side * left);
      at += cell === FREE ? side : side * span[cell];
    }
    return at;
  }

  private carry(run: Run, target: number): void {
    const { owner, span, move } = this.arrangement;
    for (let at = run.from; at < run.to;) {
      const cell = owner[at];
      if (cell !== FREE) move.add(cell, target + at - run.from);
      at += cell === FREE ? 1 : span[cell];
    }
  }

  /** Takes `cell` along its own segment to `target`; the cells that it passes close up behind it. */
  private pass(cell: number, target: number): boolean {
    const { move, owner, site, span, sites } = this.arrangement;
    if (sites.segmentAt[target] !== sites.segmentAt[site[cell]]) return false;
    const side = target > site[cell] ? 1 : -1;
    let at = side > 0 ? site[cell] + span[cell] : site[cell] - 1;
    move.clear();
    while (side * (target - at) >= 0) {
      const other = owner[at];
      if (other !== FREE && move.count === MAX_PASSED) return false;
      if (other !== FREE) move.add(other, site[other] - side * span[cell]);
      at += other === FREE ? side : side * span[other];
    }
    move.add(cell, side > 0 ? at - span[cell] : at + 1);
    return true;
  }
}
