import { densityOf } from '../macro-route/density.js';
import { otherAxis } from '../macro-route/rooms.js';
import type { CompactInstance, SlicingLine } from './instance.js';

/** The ends of a wire as two facing blocks see it: fixed on one of them, or infinitely far off. */
interface Reach {
  /** For each side, the least and the greatest offset of its ties from that block's start. */
  readonly least: readonly number[];
  readonly most: readonly number[];
}

/**
 * Two blocks on the two sides of a slicing line, and how far apart they must be. Every other block
 * on a side lies wholly before or after that side's block, so this depends on the two alone.
 */
export class BlockPair {
  /** Empty unless both blocks border on the line. */
  readonly reaches: readonly Reach[];
  readonly facesLine: boolean;
  readonly lengths: readonly number[];
  private readonly areNeighbours: boolean;
  private readonly tolerance: number;

  constructor(
    private readonly instance: CompactInstance,
    private readonly line: SlicingLine,
    readonly first: number,
    readonly second: number,
  ) {
    const { blocks, rooms, planned } = instance.routed.instance;
    const along = otherAxis(line.axis);
    const pair = [first, second];
    this.tolerance = planned.instance.tolerance;
    this.lengths = pair.map((block) => instance.sizes[along][block]);
    this.areNeighbours = line.neighbours.some(([a, b]) => a === first && b === second);
    this.facesLine = pair.every((block, side) =>
      line.neighbours.some((neighbours) => neighbours[side] === block),
    );
    this.reaches = (this.facesLine ? line.wires : []).map((ties) => {
      const offsets = pair.map((own, side) =>
        ties
          .filter((tie) => tie.side === side)
          .map(({ at, block }) => {
            if (block === own) return at - blocks[own].low[along];
            return at <= rooms[own].low[along] + this.tolerance ? -Infinity : Infinity;
          }),
      );
      return {
        least: offsets.map((some) => Math.min(...some)),
        most: offsets.map((some) => Math.max(...some)),
      };
    });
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
    for (const { least, most } of this.reaches) {
      const low = Math.min(least[0], least[1] + offset);
      const high = Math.max(most[0], most[1] + offset);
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
  return line.sides[0].flatMap((first) =>
    line.sides[1].map((second) => new BlockPair(instance, line, first, second)),
  );
}
