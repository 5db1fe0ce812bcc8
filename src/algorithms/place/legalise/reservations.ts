import type { Floor } from '../../../domain/place/floor.js';
import type { Wishes } from './make-room.js';

/** Keeps room for its members in a region that strangers may enter too. */
export class Reservations {
  /** For each region, the sites that strangers may still take. */
  private readonly spare: number[];

  constructor(
    private readonly floor: Floor,
    private readonly wishes: Wishes,
  ) {
    const { zones } = floor;
    const spare = (this.spare = zones.rules.regions.map(() => 0));
    const widest = spare.map(() => 0);
    for (const cell of spare.length > 0 ? wishes.cells : []) {
      const region = zones.regionOf(cell);
      if (region < 0) continue;
      spare[region] -= wishes.span[cell];
      widest[region] = Math.max(widest[region], wishes.span[cell]);
    }
    // What is left at a segment's end may be too short for a member.
    for (const { zone, sites } of floor.segments)
      for (const region of zones.zones[zone].regions) spare[region] += sites - widest[region] / 2;
  }

  admits(cell: number, segment: number): boolean {
    const { floor, spare, wishes } = this;
    if (!floor.isDivided) return true;
    if (!floor.admits(cell, segment)) return false;
    const own = floor.zones.regionOf(cell);
    return this.regionsAt(segment).every(
      (region) => region === own || own >= 0 || spare[region] >= wishes.span[cell],
    );
  }

  enter(cell: number, segment: number): void {
    if (this.spare.length === 0) return;
    for (const region of this.regionsAt(segment))
      if (region !== this.floor.zones.regionOf(cell)) this.spare[region] -= this.wishes.span[cell];
  }

  private regionsAt(segment: number): readonly number[] {
    return this.floor.zones.zones[this.floor.segments[segment].zone].regions;
  }
}
