import type { Floor } from '../../../domain/place/floor.js';
import { INVERTED } from '../../../domain/place/geometry.js';
import { padPlacesOf, type Layout } from '../../../domain/place/layout.js';

/** The owner of a site that holds no cell, and of one that never can. */
export const FREE = -1;
export const WALL = -2;

/**
 * Numbers the sites of a floor, segment after segment with a wall between, so that a cell's place
 * is one integer. Each place for a loose pad follows, as a segment of one site.
 */
export class SiteMap {
  /** For each segment: its first site, its lower left corner, how its cells are turned, and its pitch. */
  readonly first: Int32Array;
  readonly left: Float64Array;
  readonly bottom: Float64Array;
  readonly turn: Uint8Array;
  readonly step: Float64Array;
  /** For each site, its segment or `WALL`. */
  readonly segmentAt: Int32Array;

  constructor(
    readonly floor: Floor,
    layout: Layout,
  ) {
    const { segments } = floor;
    const places = [
      ...segments,
      ...padPlacesOf(layout).map(([left, bottom]) => ({
        left,
        bottom,
        sites: 1,
        step: 1,
        facing: 'up',
      })),
    ];
    this.left = Float64Array.from(places, ({ left }) => left);
    this.bottom = Float64Array.from(places, ({ bottom }) => bottom);
    this.turn = Uint8Array.from(places, ({ facing }) => (facing === 'down' ? INVERTED : 0));
    this.step = Float64Array.from(places, ({ step }) => step);
    this.first = new Int32Array(places.length + 1).fill(1);
    places.forEach(({ sites }, at) => (this.first[at + 1] = this.first[at] + sites + 1));
    this.segmentAt = new Int32Array(this.first[places.length]).fill(WALL);
    places.forEach((_, at) => this.segmentAt.fill(at, this.first[at], this.first[at + 1] - 1));
  }

  sitesOf(segment: number): number {
    return this.first[segment + 1] - 1 - this.first[segment];
  }

  xOf(site: number): number {
    const segment = this.segmentAt[site];
    return this.left[segment] + (site - this.first[segment]) * this.step[segment];
  }

  yOf(site: number): number {
    return this.bottom[this.segmentAt[site]];
  }

  /** The site of a level that holds `x`, or the nearest on its left, or else the level's first. */
  siteAt(level: number, x: number): number {
    const { levelStart } = this.floor;
    let segment = levelStart[level];
    while (segment + 1 < levelStart[level + 1] && this.left[segment + 1] <= x) segment++;
    const offset = Math.floor((x - this.left[segment]) / this.step[segment]);
    return this.first[segment] + Math.max(0, Math.min(this.sitesOf(segment) - 1, offset));
  }
}
