import { EPSILON, overlap, type Box } from './geometry.js';
import type { Layout, Row } from './layout.js';
import { RegionRules } from './region-rules.js';
import { NO_KIND } from './row-kinds.js';

/** Sites that admit the same cells. */
interface Zone {
  readonly kind: number;
  /** The regions that hold it, guides apart. */
  readonly regions: readonly number[];
  readonly fence: number | undefined;
  readonly territory: number;
}

/** The sites of one kind of row in one fence, or in none. No standard cell may use two territories. */
export interface Territory {
  readonly kind: number;
  readonly fence: number | undefined;
}

/** Divides rows by the cells that may stand on them. */
export class Zones {
  readonly rules: RegionRules;
  readonly zones: Zone[] = [];
  readonly territories: Territory[] = [];
  /** For each cell, the region that binds it, or -1. Absent if there are no regions. */
  private readonly regions: Int32Array | undefined;
  private readonly known = new Map<string, number>();

  constructor(
    layout: Layout,
    private readonly kindOf: Int32Array,
  ) {
    const rules = (this.rules = new RegionRules(layout.regions));
    if (rules.regions.length === 0) return;
    this.regions = kindOf.map(
      (_, cell) => rules.binding(layout.cellRules?.get(cell)?.region) ?? -1,
    );
  }

  /** The region that binds a cell, or -1. */
  regionOf(cell: number): number {
    return this.regions ? this.regions[cell] : -1;
  }

  /** A macro counts as a cell of the least high rows. */
  admits(cell: number, zone: number): boolean {
    const { kind, regions, fence } = this.zones[zone];
    const region = this.regionOf(cell);
    if (kind !== Math.max(0, this.kindOf[cell]) || (fence !== undefined && fence !== region))
      return false;
    return region < 0 || regions.includes(region);
  }

  /** A macro counts with the least high rows that it could cover. -1 if the cell has no sites at all. */
  territoryOf(cell: number): number {
    const region = this.regionOf(cell);
    const fence = this.rules.regions[region]?.type === 'fence' ? region : undefined;
    const kind = this.kindOf[cell];
    if (kind !== NO_KIND) return this.known.get(`${kind}/${fence}`) ?? -1;
    return this.territories.findIndex((own) => own.fence === fence);
  }

  /** The sites of a row at which another zone may begin, ascending. */
  bordersIn(row: Row): number[] {
    const borders = this.regionsNear(row)
      .flatMap((region) => this.rules.regions[region].boxes)
      .filter((box) => overlap(box, row))
      .flatMap(({ left, right }) => [left, right].map((x) => (x - row.left) / row.step))
      .flatMap((site) => [Math.floor(site + EPSILON), Math.ceil(site - EPSILON)]);
    return [...new Set(borders)].sort((a, b) => a - b);
  }

  /** The zone of some sites that no border parts; -1 if they lie partly in a fence, or in two. */
  zoneAt(box: Box, kind: number): number {
    const regions = this.regionsNear(box).filter((region) => this.rules.holds(region, box));
    const fences = this.rules.fencesAt(box);
    const fence = fences.at(0);
    if (fences.length > 1 || (fence !== undefined && !regions.includes(fence))) return -1;
    const territory = this.numberOf(`${kind}/${fence}`, this.territories, { kind, fence });
    return this.numberOf(`${territory}:${regions.join()}`, this.zones, {
      kind,
      regions,
      fence,
      territory,
    });
  }

  private regionsNear(box: Box): number[] {
    const { rules } = this;
    return rules.bounds.flatMap((bounds, at) =>
      overlap(bounds, box) ? (rules.binding(at) ?? []) : [],
    );
  }

  private numberOf<Item>(key: string, list: Item[], item: Item): number {
    const number = this.known.get(key) ?? list.push(item) - 1;
    this.known.set(key, number);
    return number;
  }
}
