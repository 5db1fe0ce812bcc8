import { densityOf } from '../macro-route/density.js';
import { otherAxis } from '../macro-route/rooms.js';
import type { CompactInstance, SlicingLine } from './instance.js';

/** The line's wires as a block beside it sees them: tied to itself, or infinitely far off. */
interface Reach {
  readonly block: number;
  readonly facesLine: boolean;
  /** By wire, the least and the greatest offset of its ties on this side from the block's start. */
  readonly least: Float64Array;
  readonly most: Float64Array;
}

function reachOf(instance: CompactInstance, line: SlicingLine, side: number, block: number): Reach {
  const { blocks, rooms, planned } = instance.routed.instance;
  const along = otherAxis(line.axis);
  const facesLine = line.neighbours.some((neighbours) => neighbours[side] === block);
  const wires = facesLine ? line.wires : [];
  const least = new Float64Array(wires.length).fill(Infinity);
  const most = new Float64Array(wires.length).fill(-Infinity);
  for (const [wire, ties] of wires.entries()) {
    for (const tie of ties) {
      if (tie.side !== side) continue;
      const isBefore = tie.at <= rooms[block].low[along] + planned.instance.tolerance;
      const offset =
        tie.block === block ? tie.at - blocks[block].low[along] : isBefore ? -Infinity : Infinity;
      least[wire] = Math.min(least[wire], offset);
      most[wire] = Math.max(most[wire], offset);
    }
  }
  return { block, facesLine, least, most };
}

/**
 * Two blocks on the two sides of a slicing line, and how far apart they must be. Every other block
 * on a side lies wholly before or after that side's block, so this depends on the two alone.
 */
export class BlockPair {
  readonly first: number;
  readonly second: number;
  readonly facesLine: boolean;
  readonly lengths: readonly number[];
  private readonly areNeighbours: boolean;
  private readonly tolerance: number;

  constructor(
    private readonly instance: CompactInstance,
    private readonly line: SlicingLine,
    readonly reaches: readonly [Reach, Reach],
  ) {
    const [first, second] = reaches.map(({ block }) => block);
    this.first = first;
    this.second = second;
    this.tolerance = instance.routed.instance.planned.instance.tolerance;
    this.lengths = reaches.map(({ block }) => instance.sizes[otherAxis(line.axis)][block]);
    this.areNeighbours = line.neighbours.some(([a, b]) => a === first && b === second);
    this.facesLine = reaches.every(({ facesLine }) => facesLine);
  }

  /** How far the blocks overlap along the line when the second starts `offset` after the first. */
  overlap(offset: number): number {
    return Math.min(this.lengths[0], offset + this.lengths[1]) - Math.max(0, offset);
  }

  /** The density in the critical area, where they overlap; or else the wires that pass between them. */
  density(offset: number): number {
    if (!this.facesLine) return this.line.peak;
    const { tolerance } = this;
    const [from, to] = [Math.max(0, offset), Math.min(this.lengths[0], offset + this.lengths[1])];
    const intervals: [number, number][] = [];
    const [near, far] = this.reaches;
    for (let wire = 0; wire < near.least.length; wire++) {
      const low = Math.min(near.least[wire], far.least[wire] + offset);
      const high = Math.max(near.most[wire], far.most[wire] + offset);
      // A wire straight across takes no track.
      if (high - low > tolerance && low <= to + tolerance && high >= from - tolerance)
        intervals.push([low, high]);
    }
    return densityOf(intervals, tolerance);
  }

  /** The least gap across the line; -Infinity if they are far enough apart along it to pass each other. */
  distance(offset: number, density: number): number {
    const { pitch, planned } = this.instance.routed.instance;
    const { spacing } = planned.instance;
    // Wires that pass between two corners may use the gap in both directions.
    const apart = this.areNeighbours ? -Infinity : -this.overlap(offset);
    if (apart > Math.max(density * pitch, spacing) - this.tolerance) return -Infinity;
    return Math.max(density * pitch - Math.max(0, apart), spacing);
  }
}

/** Every pair of blocks that a line separates. */
export function pairsOf(instance: CompactInstance, line: SlicingLine): BlockPair[] {
  const [below, above] = line.sides.map((blocks, side) =>
    blocks.map((block) => reachOf(instance, line, side, block)),
  );
  return below.flatMap((first) =>
    above.map((second) => new BlockPair(instance, line, [first, second])),
  );
}
