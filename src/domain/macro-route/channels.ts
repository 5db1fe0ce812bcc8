import { AXES, otherAxis, type Axis, type Extent } from './rooms.js';

/** In `Channel.rooms`, the side that faces away from the floorplan. */
export const OUTSIDE = -1;

/** An edge of the channel graph: the wall between two rooms, from one junction to the next. */
export interface Channel {
  /** The axis across it: 0 for a vertical channel. */
  readonly axis: Axis;
  /** Where it lies on that axis, and what it spans on the other. */
  readonly position: number;
  readonly from: number;
  readonly to: number;
  /** The junctions at `from` and at `to`. */
  readonly junctions: readonly [number, number];
  /** The rooms below and above it on `axis`. */
  readonly rooms: [number, number];
}

export interface ChannelGraph {
  readonly junctionCount: number;
  /** By axis, then position, then `from`. */
  readonly channels: readonly Channel[];
}

/** The rooms' corners are the junctions, and their walls between those are the channels. */
export function channelGraphOf(rooms: readonly Extent[]): ChannelGraph {
  const junctions = new Map<string, number>();
  // By axis and position, the places along that line at which there is a junction.
  const stops = AXES.map(() => new Map<number, number[]>());
  for (const { low, high } of rooms) {
    for (const corner of [low, high, [low[0], high[1]], [high[0], low[1]]]) {
      if (junctions.has(corner.join())) continue;
      junctions.set(corner.join(), junctions.size);
      for (const axis of AXES)
        stops[axis].set(corner[axis], [
          ...(stops[axis].get(corner[axis]) ?? []),
          corner[otherAxis(axis)],
        ]);
    }
  }

  const channels = new Map<string, Channel>();
  for (const [room, { low, high }] of rooms.entries()) {
    for (const axis of AXES) {
      for (const [side, position] of [high[axis], low[axis]].entries()) {
        const junctionAt = (along: number): number =>
          junctions.get(axis === 0 ? `${position},${along}` : `${along},${position}`) ?? -1;
        const onWall = (stops[axis].get(position) ?? [])
          .filter((along) => along >= low[otherAxis(axis)] && along <= high[otherAxis(axis)])
          .sort((a, b) => a - b);
        for (const [place, to] of onWall.slice(1).entries()) {
          const from = onWall[place];
          const ends = [junctionAt(from), junctionAt(to)] as const;
          const channel = channels.get(ends.join()) ?? {
            axis,
            position,
            from,
            to,
            junctions: ends,
            rooms: [OUTSIDE, OUTSIDE],
          };
          channel.rooms[side] = room;
          channels.set(ends.join(), channel);
        }
      }
    }
  }
  const sorted = [...channels.values()].sort(
    (a, b) => a.axis - b.axis || a.position - b.position || a.from - b.from,
  );
  return { junctionCount: junctions.size, channels: sorted };
}
