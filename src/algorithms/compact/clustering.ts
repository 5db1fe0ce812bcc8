import { pairsOf } from '../../domain/compact/distance.js';
import type { CompactInstance, Positions } from '../../domain/compact/instance.js';
import { atOrigin, shifted } from '../../domain/compact/measures.js';
import { AXES, otherAxis, type Axis } from '../../domain/macro-route/rooms.js';
import { DistanceTable } from './distance-table.js';

/** For one slicing line: a pair of its neighbours, and their offset from how they began, in tracks. */
export interface Gene {
  readonly channel: number;
  readonly offset: number;
}

/** Moving one block shifts its pins in turn. After this many rounds, whole sides move instead. */
const NUDGES = 100;

/** Turns offsets into a valid layout, from the leaves of the slicing tree up. */
export class Clustering {
  private readonly tables: DistanceTable[][];

  constructor(
    private readonly instance: CompactInstance,
    private readonly initial: Positions,
  ) {
    const { tolerance } = instance.routed.instance.planned.instance;
    this.tables = instance.lines.map((line) =>
      pairsOf(instance, line).map((pair) => new DistanceTable(pair, tolerance)),
    );
  }

  /** Each line's second side slides to its gene's offset, and then comes as close as every pair allows. */
  layoutOf(genes: readonly Gene[]): Positions {
    const { lines, routed } = this.instance;
    const positions: Positions = [this.initial[0].slice(), this.initial[1].slice()];
    for (const [index, { axis, sides, neighbours }] of lines.entries()) {
      const [along, began] = [positions[otherAxis(axis)], this.initial[otherAxis(axis)]];
      const [first, second] = neighbours[genes[index].channel];
      const wanted = began[second] - began[first] + genes[index].offset * routed.instance.pitch;
      const slide = wanted - (along[second] - along[first]);
      for (const block of sides[1]) along[block] += slide;
      this.part(index, positions, -Infinity);
    }
    return this.anchored(positions);
  }

  /**
   * The initial layout, widened where it is not valid. Spreading a floorplan shifts pins against
   * each other, which can add a track to a channel.
   */
  widened(): Positions {
    const positions: Positions = [this.initial[0].slice(), this.initial[1].slice()];
    for (let round = 0; round < NUDGES && this.nudge(positions); round++);
    for (const index of this.instance.lines.keys()) this.part(index, positions, 0);
    return this.anchored(positions);
  }

  /** A valid layout moved into its outline and, if a way is found, with pre-placed blocks in place. */
  private anchored(positions: Positions): Positions {
    const { anchors, outline } = this.instance.routed.instance;
    if (anchors.length === 0) return outline ? atOrigin(this.instance, positions) : positions;
    const offsets = AXES.map((axis) => anchors[0].at[axis] - positions[axis][anchors[0].block]);
    const moved = shifted(positions, offsets);
    if (anchors.length === 1) return moved;

    const trial = shifted(positions, offsets);
    const pushesBack = AXES.map(() => new Set(anchors.map(({ block }) => block)));
    for (let round = 0; round < NUDGES; round++) {
      for (const { block, at } of anchors) [trial[0][block], trial[1][block]] = at;
      if (!this.nudge(trial, pushesBack)) return trial;
    }
    return moved;
  }

  /**
   * Moves the far block of each pair that is too close, into any slack behind it. False if none is.
   * A block that `pushesBack` on an axis moves the near one instead, which then does the same.
   */
  private nudge(positions: Positions, pushesBack?: readonly Set<number>[]): boolean {
    const { lines, routed } = this.instance;
    let moved = false;
    for (const [line, { axis }] of lines.entries()) {
      for (const table of this.tables[line]) {
        const lack = this.lackOf(table, axis, positions);
        if (lack <= routed.instance.planned.instance.tolerance / 2) continue;
        const { first, second } = table.pair;
        if (pushesBack?.[axis].has(second)) {
          positions[axis][first] -= lack;
          pushesBack[axis].add(first);
        } else positions[axis][second] += lack;
        moved = true;
      }
    }
    return moved;
  }

  private lackOf(table: DistanceTable, axis: Axis, positions: Positions): number {
    const [across, along] = [positions[axis], positions[otherAxis(axis)]];
    const { first, second } = table.pair;
    const gap = across[second] - across[first] - this.instance.sizes[axis][first];
    return table.distance(along[second] - along[first]) - gap;
  }

  /** Moves a line's second side away by what its tightest pair lacks, and by at least `least`. */
  private part(line: number, positions: Positions, least: number): void {
    const { lines, routed } = this.instance;
    const { axis, sides } = lines[line];
    let push = least;
    for (const table of this.tables[line])
      push = Math.max(push, this.lackOf(table, axis, positions));
    if (Math.abs(push) <= routed.instance.planned.instance.tolerance / 2) return;
    for (const block of sides[1]) positions[axis][block] += push;
  }
}
