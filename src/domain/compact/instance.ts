import { NetkilnError } from '../errors.js';
import { OUTSIDE, type Channel } from '../macro-route/channels.js';
import { channelDensities } from '../macro-route/density.js';
import type { RoutedBlocks, Span, Terminal } from '../macro-route/instance.js';
import { floorplanFrom, PolarGraphs } from '../macro-route/polar-graphs.js';
import { AXES, otherAxis, slicesOf, type Slice } from '../macro-route/rooms.js';

/** Where a wire along a slicing line is tied: to a pin of a block, or to a channel that joins the line. */
export interface Tie {
  /** The side of the line that it comes from. */
  readonly side: number;
  /** Its place along the line in the floorplan as routed. */
  readonly at: number;
  /** `OUTSIDE` for a channel. */
  readonly block: number;
}

export interface SlicingLine extends Slice {
  /** The pairs of blocks that share one of its channels. */
  readonly neighbours: readonly (readonly [number, number])[];
  /** Each unbroken run of a net along it, as its ties. */
  readonly wires: readonly (readonly Tie[])[];
  /** Its greatest density as routed. */
  readonly peak: number;
}

/** By axis, where each block begins, halo included. The origin matters only to an outline or a pre-placed block. */
export type Positions = readonly [Float64Array, Float64Array];

/** A routed slicing floorplan, whose blocks may shift along the slicing lines. */
export interface CompactInstance {
  readonly routed: RoutedBlocks;
  /** Each after those inside its two sides. */
  readonly lines: readonly SlicingLine[];
  /** By axis, halo included. */
  readonly sizes: Positions;
  /** The floorplan as `macro-route` spread it, which the problem makes valid. */
  readonly initial: Positions;
  /** By axis, the width of the border channel before and after each block: 0 for an inner one. */
  readonly borders: readonly (readonly [Float64Array, Float64Array])[];
  /** Height over width. */
  readonly targetAspect: number;
}

export function compactionOf(
  routed: RoutedBlocks,
  targetAspect: number | undefined,
): CompactInstance {
  const { instance, routes } = routed;
  const { channels, blocks, planned } = instance;
  const slices = slicesOf(planned);
  if (!slices) {
    throw new NetkilnError(
      'UNSUPPORTED',
      'compaction needs a slicing floorplan, and this one is not: make it with the algorithm slicing-annealing',
    );
  }
  const densities = channelDensities(instance, routes);
  const polar = new PolarGraphs(instance);
  const { x, y } = floorplanFrom(instance, polar.spread(densities).starts);
  const [width, height] = polar.sides(densities);
  const widest = (isOne: (channel: number) => boolean): number =>
    densities.reduce(
      (peak, density, channel) => (isOne(channel) ? Math.max(peak, density) : peak),
      0,
    );

  const lines = slices.map((slice): SlicingLine => {
    const [below, above] = slice.sides.map((side) => new Set(side));
    const own = channels.map(
      ({ axis, rooms }) => axis === slice.axis && below.has(rooms[0]) && above.has(rooms[1]),
    );
    const isOwn = (channel: number): boolean => own[channel];
    const wiresOf = wiresAlong(routed, slice, isOwn);
    return {
      ...slice,
      neighbours: channels.filter((_, channel) => isOwn(channel)).map(({ rooms }) => rooms),
      wires: routes.flatMap((spans, net) => wiresOf(spans, instance.terminals[net])),
      peak: widest(isOwn),
    };
  });
  const byAxis = (value: (axis: 0 | 1, block: number) => number): Positions => [
    x.map((_, block) => value(0, block)),
    x.map((_, block) => value(1, block)),
  ];
  const border = (axis: number, side: number): Float64Array =>
    x.map((_, block) => {
      const isOwn = (own: Channel): boolean =>
        own.axis === axis && own.rooms[side] === OUTSIDE && own.rooms[1 - side] === block;
      return instance.pitch * widest((channel) => isOwn(channels[channel]));
    });
  return {
    routed,
    lines,
    sizes: byAxis((axis, block) => blocks[block].high[axis] - blocks[block].low[axis]),
    initial: byAxis(
      (axis, block) => [x, y][axis][block] - planned.instance.margins[block].low[axis],
    ),
    borders: AXES.map((axis) => [border(axis, 0), border(axis, 1)]),
    targetAspect: targetAspect ?? height / width,
  };
}

/** Finds a net's wires on one line. A net that only crosses it has one too, since its ties may drift apart. */
function wiresAlong(
  { instance }: RoutedBlocks,
  { axis, sides }: Slice,
  isOwn: (channel: number) => boolean,
): (spans: readonly Span[], terminals: readonly Terminal[]) => Tie[][] {
  const { channels, planned, rooms } = instance;
  const { tolerance } = planned.instance;
  const position = Math.max(...sides[0].map((block) => rooms[block].high[axis]));
  const [first, last] = [Math.min, Math.max].map((extreme, end) =>
    extreme(...sides[0].map((block) => rooms[block][end === 0 ? 'low' : 'high'][otherAxis(axis)])),
  );
  const touches = channels.map(
    (own, channel) =>
      isOwn(channel) || (own.axis !== axis && [own.from, own.to].includes(position)),
  );
  const isAtLine = ({ channel }: Span | Terminal): boolean => touches[channel];

  return (spans, terminals) => {
    if (!spans.some(isAtLine) && !terminals.some(isAtLine)) return [];
    const runs = spans.filter(({ channel }) => isOwn(channel));

    const ties: Tie[] = terminals
      .filter(({ channel }) => isOwn(channel))
      .map(({ at, block }) => ({ side: sides[0].includes(block) ? 0 : 1, at, block }));
    // A pin at a junction is filed under one of its channels, and counts as a span of no length there.
    for (const { channel, from, to } of [
      ...spans,
      ...terminals.map(({ channel, at }) => ({ channel, from: at, to: at })),
    ]) {
      const across = channels[channel];
      if (across.axis === axis || across.position <= first || across.position >= last) continue;
      if (across.to === position && to >= position - tolerance)
        ties.push({ side: 0, at: across.position, block: OUTSIDE });
      if (across.from === position && from <= position + tolerance)
        ties.push({ side: 1, at: across.position, block: OUTSIDE });
    }
    if (runs.some(({ from }) => from <= first + tolerance))
      ties.push({ side: 0, at: first, block: OUTSIDE });
    if (runs.some(({ to }) => to >= last - tolerance))
      ties.push({ side: 0, at: last, block: OUTSIDE });

    const covered = (from: number, to: number): number =>
      runs.reduce(
        (sum, run) => sum + Math.max(0, Math.min(to, run.to) - Math.max(from, run.from)),
        0,
      );
    const wires: Tie[][] = [];
    ties
      .sort((a, b) => a.at - b.at)
      .forEach((tie, place) => {
        const previous = place > 0 ? ties[place - 1].at : NaN;
        if (covered(previous, tie.at) >= tie.at - previous - tolerance) wires.at(-1)?.push(tie);
        else wires.push([tie]);
      });
    return wires.filter((wire) => wire.length > 1);
  };
}
