import type { PlannedBlocks } from '../floorplan/floorplan.js';
import { PinMap } from '../floorplan/pins.js';
import type { Bounds } from './bounds.js';
import { channelGraphOf, OUTSIDE, type ChannelGraph } from './channels.js';
import { AXES, extentsOf, hullOf, otherAxis, roomsOf, type Axis, type Extent } from './rooms.js';

/** A pin, projected onto a channel. */
export interface Terminal {
  readonly channel: number;
  readonly at: number;
  /** `OUTSIDE` for a pad. */
  readonly block: number;
}

/** A floorplan whose nets are to be routed through the channels between its blocks. */
export interface MacroRouteInstance extends ChannelGraph, Bounds {
  readonly planned: PlannedBlocks;
  /** The blocks with their halos, and then the rooms: one for each block, and the empty ones. */
  readonly blocks: readonly Extent[];
  readonly rooms: readonly Extent[];
  /** By net. */
  readonly terminals: readonly (readonly Terminal[])[];
  /** From one wire to the next. */
  readonly pitch: number;
}

/** The part of a channel that a net uses. */
export interface Span {
  readonly channel: number;
  readonly from: number;
  readonly to: number;
}

/** By net, its spans: at most one run in a channel unless they are apart. */
export type ChannelRoutes = readonly (readonly Span[])[];

export interface RoutedBlocks {
  readonly instance: MacroRouteInstance;
  readonly routes: ChannelRoutes;
}

/** A net, as a per-net cost sees it. Whoever evaluates sets `index` and `length`. */
export interface ChannelNet {
  index: number;
  length: number;
  readonly pins: number;
  readonly activity: number;
  readonly criticality: number;
}

export const lengthOf = (spans: readonly Span[]): number =>
  spans.reduce((sum, { from, to }) => sum + to - from, 0);

/** A pin that has no place on its block keeps this share of a side clear of each corner. */
const CORNER_CLEARANCE = 0.1;

export function channelledOf(
  planned: PlannedBlocks,
  pitch: number,
  bounds: Bounds,
): MacroRouteInstance {
  const { design, tolerance } = planned.instance;
  const [blocks, rooms] = [extentsOf(planned), roomsOf(planned)];
  const graph = channelGraphOf(rooms);
  const pins = new PinMap(planned.instance, true).locate(planned.floorplan);
  const border = hullOf(rooms);
  // By room, with the outside last, the channels round it.
  const walls = Array.from({ length: rooms.length + 1 }, (): number[] => []);
  graph.channels.forEach((channel, index) =>
    channel.rooms.forEach((room) => walls.at(room)?.push(index)),
  );

  function project(pin: number, aim: readonly number[]): Terminal {
    const block = design.pinCell[pin] < blocks.length ? design.pinCell[pin] : OUTSIDE;
    const [box, room] = block === OUTSIDE ? [border, border] : [blocks[block], rooms[block]];
    const isLoose = block !== OUTSIDE && design.pinDx[pin] === 0 && design.pinDy[pin] === 0;
    const point = isLoose ? aim : [pins.x[pin], pins.y[pin]];
    const { axis, end } = nearestSide(box, point);
    const along = otherAxis(axis);
    const margin = isLoose ? CORNER_CLEARANCE * (box.high[along] - box.low[along]) : 0;
    const onBlock = Math.min(
      box.high[along] - margin,
      Math.max(box.low[along] + margin, point[along]),
    );
    const at = Math.min(room.high[along], Math.max(room.low[along], onBlock));
    const channel =
      walls.at(block)?.find((index) => {
        const wall = graph.channels[index];
        return wall.axis === axis && wall.position === room[end][axis] && at <= wall.to;
      }) ?? 0;
    const { from, to } = graph.channels[channel];
    return { channel, block, at: at - from <= tolerance ? from : to - at <= tolerance ? to : at };
  }

  const terminals = design.netNames.map((_, net) => {
    const own = Array.from(
      { length: design.netStart[net + 1] - design.netStart[net] },
      (_, place) => design.netStart[net] + place,
    );
    const centre = [pins.x, pins.y].map(
      (values) => own.reduce((sum, pin) => sum + values[pin], 0) / own.length,
    );
    return own.map((pin) => project(pin, centre));
  });
  return { ...graph, ...bounds, planned, blocks, rooms, terminals, pitch };
}

/** The side of a box that a point lies farthest beyond or, if it is inside, nearest to. */
function nearestSide(box: Extent, point: readonly number[]): { axis: Axis; end: 'low' | 'high' } {
  const sides = AXES.flatMap((axis) => [
    { axis, end: 'low' as const, depth: point[axis] - box.low[axis] },
    { axis, end: 'high' as const, depth: box.high[axis] - point[axis] },
  ]);
  return sides.reduce((best, side) => (side.depth < best.depth ? side : best));
}
