import type { Floorplan } from '../floorplan/floorplan.js';
import { OUTSIDE } from './channels.js';
import type { MacroRouteInstance } from './instance.js';
import { AXES, type Axis } from './rooms.js';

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

  /** The length of the longest path along an axis. With `side` 1 it is walked from the far end. */
  longestPath(axis: Axis, densities: Int32Array, side: 0 | 1 = 0): number {
    const { start } = this;
    const { channels } = this.instance;
    const [size, runs, outside] = [this.sizes[axis], this.runs[axis], start.length - 1];
    const endOf = (room: number): number => (room === OUTSIDE ? 0 : start[room] + size[room]);
    start.fill(0);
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
    return this.longestPath(0, densities) * this.longestPath(1, densities);
  }

  widthOf(channel: number, densities: Int32Array): number {
    const { channels, pitch, planned } = this.instance;
    const { rooms } = channels[channel];
    const isBorder = rooms[0] === OUTSIDE || rooms[1] === OUTSIDE;
    return Math.max(densities[channel] * pitch, isBorder ? 0 : planned.instance.spacing);
  }

  /** The floorplan with room for its channels. A block with slack lies in the middle of it. */
  spread(densities: Int32Array): Floorplan {
    const { floorplan, instance } = this.instance.planned;
    const [x, y] = AXES.map((axis) => {
      const length = this.longestPath(axis, densities);
      const earliest = this.start.slice(0, floorplan.x.length);
      this.longestPath(axis, densities, 1);
      return earliest.map(
        (first, block) =>
          (first + length - this.start[block] - this.sizes[axis][block]) / 2 +
          instance.halos[block][axis],
      );
    });
    const { width, height, orientation, implementation } = floorplan;
    return { x, y, width, height, orientation, implementation };
  }
}
