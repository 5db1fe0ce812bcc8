import type { Floor, Segment } from '../../../domain/place/floor.js';
import {
  areaOf,
  boundsOf,
  cornersOf,
  turnedBox,
  type Box,
  type Point,
} from '../../../domain/place/geometry.js';
import { coreOf, type Layout } from '../../../domain/place/layout.js';

/** A guide that its members would fill beyond this is not followed. */
const FULLEST_GUIDE = 0.9;

/** A territory of the floor, with its cells. It lies on the canvas moved by `shift`. */
export interface Tile {
  readonly box: Box;
  readonly shift: Point;
  readonly segments: readonly Segment[];
  readonly cells: Int32Array;
}

/**
 * Lays the territories of a floor side by side, so that one field spreads the cells of each over its
 * own sites alone: within a tile, all other territories count as full. Each tile is neutral, so it
 * hardly moves the cells of another. Wires still see the cells where they really are.
 */
export class Canvas {
  readonly area: Box;
  readonly tiles: readonly Tile[];
  private readonly tileOf: Int32Array;
  /** Of the cells that must, or should, keep to a part of their tile. */
  private readonly limits = new Map<number, Box>();

  constructor(layout: Layout, floor: Floor, cells: Int32Array) {
    const tileOf = (this.tileOf = new Int32Array(layout.cellCount));
    const members = floor.zones.territories.map((): number[] => []);
    const sites = members.map((): Segment[] => []);
    if (floor.isDivided) {
      for (const cell of cells) members[Math.max(0, floor.zones.territoryOf(cell))]?.push(cell);
      for (const segment of floor.segments) sites[floor.territoryAt(segment)].push(segment);
    }
    const parts = members.flatMap((own, at) => {
      if (own.length === 0) return [];
      return {
        box: boundsOf(sites[at].flatMap(cornersOf)),
        segments: sites[at],
        cells: Int32Array.from(own),
      };
    });
    this.tiles = shelved(
      parts.length > 0 ? parts : [{ box: floor.core, segments: floor.segments, cells }],
    );
    this.area = boundsOf(
      this.tiles.flatMap(({ box, shift }) => cornersOf(turnedBox(box, 0, shift))),
    );
    this.tiles.forEach((tile, at) => tile.cells.forEach((cell) => (tileOf[cell] = at)));
    this.findLimits(layout, floor, cells);
  }

  /** False if every cell may go anywhere on the canvas. */
  get isBounded(): boolean {
    return this.tiles.length > 1 || this.limits.size > 0;
  }

  tileFor(cell: number): Tile {
    return this.tiles[this.tileOf[cell]];
  }

  /** How far something that keeps to `box` of a tile stays from each side of the canvas. */
  margins(tile: Tile, cell?: number): number[] {
    const { area } = this;
    const limit = cell === undefined ? undefined : this.limits.get(cell);
    const { left, bottom, right, top } = turnedBox(
      within(limit ?? tile.box, tile.box),
      0,
      tile.shift,
    );
    return [left - area.left, bottom - area.bottom, area.right - right, area.top - top];
  }

  /** A member of a region keeps to its bounds, and a cell for rows that lie over others to theirs. */
  private findLimits(layout: Layout, floor: Floor, cells: Int32Array): void {
    const { cellRules, width, height } = layout;
    if (!cellRules?.size) return;
    const { regions, bounds } = floor.zones.rules;
    const filled = regions.map(() => 0);
    for (const [cell, { region }] of cellRules)
      if (region !== undefined) filled[region] += width[cell] * height[cell];
    const isFollowed = regions.map(
      ({ type }, at) =>
        type !== 'guide' || filled[at] <= FULLEST_GUIDE * areaOf(within(bounds[at], floor.core)),
    );
    const ofSite = new Map<string, Box>();
    for (const cell of cells) {
      const { region, site } = cellRules.get(cell) ?? {};
      if (region !== undefined && isFollowed[region]) this.limits.set(cell, bounds[region]);
      if (site === undefined || !floor.isMacro(cell)) continue;
      const rows =
        ofSite.get(site) ?? coreOf({ rows: layout.rows.filter((row) => row.site === site) });
      ofSite.set(site, rows);
      this.limits.set(cell, within(this.limits.get(cell) ?? rows, rows));
    }
  }
}

/** `box` with each side brought into `outer`. */
function within(box: Box, outer: Box): Box {
  const x = (own: number): number => Math.max(outer.left, Math.min(outer.right, own));
  const y = (own: number): number => Math.max(outer.bottom, Math.min(outer.top, own));
  return { left: x(box.left), bottom: y(box.bottom), right: x(box.right), top: y(box.top) };
}

/** Stacks tiles in columns as high as the highest, which stays where it is. */
function shelved(parts: readonly Omit<Tile, 'shift'>[]): Tile[] {
  const sorted = parts.toSorted((a, b) => b.box.top - b.box.bottom - (a.box.top - a.box.bottom));
  const { left, bottom, top } = sorted[0].box;
  let [x, y, next] = [left, bottom, left];
  return sorted.map((part) => {
    const { box } = part;
    if (y > bottom && y + box.top - box.bottom > top) [x, y] = [next, bottom];
    const shift: Point = [x - box.left, y - box.bottom];
    y += box.top - box.bottom;
    next = Math.max(next, x + box.right - box.left);
    return { ...part, shift };
  });
}
