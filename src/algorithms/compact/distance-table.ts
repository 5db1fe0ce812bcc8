import type { BlockPair } from '../../domain/compact/distance.js';
import { countBelow } from '../../domain/place/geometry.js';

/**
 * A pair's distance function as a table. The density changes only where a pin or an end of one
 * block passes one of the other, so there is an entry for each stretch between two such offsets.
 * An entry is worked out when it is first needed.
 */
export class DistanceTable {
  private readonly breaks: Float64Array;
  private readonly densities: Int32Array;

  constructor(
    readonly pair: BlockPair,
    tolerance: number,
  ) {
    const [first, second] = pair.reaches.map(({ least, most }, side) => {
      if (!pair.facesLine) return [];
      const pins = [least, most].flatMap((ends) => [...ends.filter(Number.isFinite)]);
      return [...new Set([0, pair.lengths[side], ...pins])];
    });
    const meetings = new Set(first.flatMap((own) => second.map((other) => own - other)));
    this.breaks = Float64Array.from(
      [...meetings].flatMap((offset) => [offset - tolerance, offset + tolerance]),
    ).sort();
    this.densities = new Int32Array(this.breaks.length + 1).fill(-1);
  }

  distance(offset: number): number {
    const entry = countBelow(this.breaks, offset);
    if (this.densities[entry] < 0) this.densities[entry] = this.pair.density(offset);
    return this.pair.distance(offset, this.densities[entry]);
  }
}
