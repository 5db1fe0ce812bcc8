import type { Floorplan } from '../floorplan/floorplan.js';
import type { Spread } from './bounds.js';
import { OUTSIDE } from './channels.js';
import type { MacroRouteInstance } from './instance.js';
import { AXES, type Axis } from './rooms.js';

/** Where a layout begins on an axis, and how long it is. */
interface Reach {
  readonly low: number;
  readonly length: number;
}

/**
 * The two polar graphs of a floorplan. Each channel keeps the blocks on its sides as far apart as
 * its density needs. Besides, no block passes a straight run of channels, so that none can overlap.
 */
export class PolarGraphs {
  /** By axis, the straight runs in order, each as its channels. */
  private readonly runs: number[][][];
  /** By axis, the size of each room's block, with the outside last. */
  private readonly sizes: Float64Array[];
  /** Where each block begins on the axis that was last walked. */
  private readonly start: Float64Array;

  constructor(private readonly instance: MacroRouteInstance) {
    const { channels, blocks, rooms } = instance;
    this.runs = [[], []];
    for (const [index, { axis, junctions }] of channels.entries()) {
      const goesOn =
        index > 0 &&
        channels[index - 1].axis === axis &&
        channels[index - 1].junctions[1] === junctions[0];
      if (goesOn) this.runs[axis].at(-1)?.push(index);
      else this.runs[axis].push([index]);
    }
    this.start = new Float64Array(rooms.length + 1);
    this.sizes = AXES.map((axis) =>
      this.start.map((_, room) =>
        room < blocks.length ? blocks[room].high[axis] - blocks[room].low[axis] : 0,
      ),
    );
  }

  /**
   * The length of the longest path along an axis. With `side` 1 it is walked from the far end.
   * `held` has the least start of each pre-placed block.
   */
  private longestPath(axis: Axis, densities: Int32Array, side: 0 | 1, held?: number[]): number {
    const { start } = this;
    const { channels, anchors } = this.instance;
    const [size, runs, outside] = [this.sizes[axis], this.runs[axis], start.length - 1];
    const endOf = (room: number): number => (room === OUTSIDE ? 0 : start[room] + size[room]);
    start.fill(0);
    held?.forEach((least, anchor) => (start[anchors[anchor].block] = least));
    for (let place = 0; place < runs.length; place++) {
      const run = runs[side === 0 ? place : runs.length - 1 - place];
      let wall = 0;
      for (const channel of run) wall = Math.max(wall, endOf(channels[channel].rooms[side]));
      for (const channel of run) {
        const { rooms } = channels[channel];
        const beyond = rooms[1 - side] === OUTSIDE ? outside : rooms[1 - side];
        start[beyond] = Math.max(
          start[beyond],
          wall,
          endOf(rooms[side]) + this.widthOf(channel, densities),
        );
      }
    }
    return start[outside];
  }

  area(densities: Int32Array): number {
    const [width, height] = this.sides(densities);
    return width * height;
  }

  widthOf(channel: number, densities: Int32Array): number {
    const { channels, pitch, planned } = this.instance;
    const { rooms } = channels[channel];
    const isBorder = rooms[0] === OUTSIDE || rooms[1] === OUTSIDE;
    return Math.max(densities[channel] * pitch, isBorder ? 0 : planned.instance.spacing);
  }

  /** The blocks with room for their channels. A block with slack lies in the middle of it. */
  spread(densities: Int32Array): Spread {
    const [x, y] = AXES.map((axis) => this.spreadAlong(axis, densities));
    return {
      starts: [x.starts, y.starts],
      box: { low: [x.low, y.low], high: [x.low + x.length, y.low + y.length] },
    };
  }

  /** The width and the height of the spread floorplan. */
  sides(densities: Int32Array): number[] {
    return AXES.map((axis) => this.forwards(axis, densities).length);
  }

  private spreadAlong(axis: Axis, densities: Int32Array): Reach & { starts: Float64Array } {
    const { anchors, blocks } = this.instance;
    const size = this.sizes[axis];
    const { low, length } = this.forwards(axis, densities);
    const earliest = this.start.slice(0, blocks.length);
    const fromEnd = anchors.map(({ block }) => length - earliest[block] - size[block]);
    this.longestPath(axis, densities, 1, fromEnd);
    const starts = earliest.map(
      (first, block) => low + (first + length - this.start[block] - size[block]) / 2,
    );
    return { low, length, starts };
  }

  /**
   * Puts each block as early as it can be. Pre-placed blocks fix where the layout begins: late enough
   * to be short, early enough for all that lies before them, and if they allow it not below 0.
   */
  private forwards(axis: Axis, densities: Int32Array): Reach {
    const { anchors } = this.instance;
    const unanchored = this.longestPath(axis, densities, 0);
    if (anchors.length === 0) return { low: 0, length: unanchored };
    const { start } = this;
    const latest = Math.min(...anchors.map(({ block, at }) => at[axis] - start[block]));
    this.longestPath(axis, densities, 1);
    const end = Math.max(
      ...anchors.map(({ block, at }) => at[axis] + this.sizes[axis][block] + start[block]),
    );
    const low = Math.min(latest, Math.max(0, end - unanchored));
    const held = anchors.map(({ at }) => at[axis] - low);
    return { low, length: this.longestPath(axis, densities, 0, held) };
  }
}

/** The floorplan whose blocks, with their halos, begin at `starts`. */
export function floorplanFrom(
  { planned }: MacroRouteInstance,
  starts: Spread['starts'],
): Floorplan {
  const { width, height, orientation, implementation } = planned.floorplan;
  const [x, y] = AXES.map((axis) =>
    starts[axis].map((start, block) => start + planned.instance.margins[block].low[axis]),
  );
  return { x, y, width, height, orientation, implementation };
}
