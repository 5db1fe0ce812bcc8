import { boundsOf, boxesBeside, cornersOf, overlap, type Box } from './geometry.js';
import type { Region } from './layout.js';

const EVERYWHERE: Box = { left: -Infinity, bottom: -Infinity, right: Infinity, top: Infinity };

/** Where regions let cells go. A cell's region is an index into them, or nothing. */
export class RegionRules {
  readonly bounds: readonly Box[];
  private readonly outsides: (Box[] | undefined)[] = [];

  constructor(readonly regions: readonly Region[] = []) {
    this.bounds = regions.map(({ boxes }) => boundsOf(boxes.flatMap(cornersOf)));
  }

  /** A guide binds nobody. */
  binding(region: number | undefined): number | undefined {
    return region === undefined || this.regions[region].type === 'guide' ? undefined : region;
  }

  /** Boxes that cover all but the region. */
  outside(region: number): Box[] {
    return (this.outsides[region] ??= boxesBeside(this.regions[region].boxes, EVERYWHERE));
  }

  holds(region: number, box: Box): boolean {
    return !this.outside(region).some((part) => overlap(part, box));
  }

  /** The fences that `box` reaches into. */
  fencesAt(box: Box): number[] {
    return this.regions.flatMap(({ type, boxes }, region) =>
      type === 'fence' &&
      overlap(this.bounds[region], box) &&
      boxes.some((part) => overlap(part, box))
        ? region
        : [],
    );
  }

  /** All that a cell of this region must keep off. */
  barred(region: number | undefined): Box[] {
    const own = this.binding(region);
    const fences = this.regions.filter(({ type }, other) => type === 'fence' && other !== own);
    return [
      ...(own === undefined ? [] : this.outside(own)),
      ...fences.flatMap(({ boxes }) => boxes),
    ];
  }

  /** Why a cell of this region may not cover `box`, if it may not. */
  faultOf(box: Box, region: number | undefined): string | undefined {
    const { regions } = this;
    const own = this.binding(region);
    if (own !== undefined && !this.holds(own, box))
      return `is not inside its region ${regions[own].name}`;
    const fence = this.fencesAt(box).find((other) => other !== own);
    return fence === undefined ? undefined : `reaches into the fence ${regions[fence].name}`;
  }
}
