import { NetkilnError } from '../errors.js';
import type { PlannedBlocks } from '../floorplan/floorplan.js';
import { slicingTreeOf, VERTICAL } from '../floorplan/slicing-tree.js';

/** 0 for x and 1 for y. */
export type Axis = 0 | 1;
export const AXES = [0, 1] as const;
export const otherAxis = (axis: Axis): Axis => (axis === 0 ? 1 : 0);

/** A rectangle by axis, so that one piece of code serves both directions. */
export interface Extent {
  readonly low: [number, number];
  readonly high: [number, number];
}

/** The blocks with their halos. */
export function extentsOf({
  instance,
  floorplan: { x, y, width, height },
}: PlannedBlocks): Extent[] {
  return instance.margins.map(({ low, high }, block) => ({
    low: [x[block] - low[0], y[block] - low[1]],
    high: [x[block] + width[block] + high[0], y[block] + height[block] + high[1]],
  }));
}

export function hullOf(extents: readonly Extent[]): Extent {
  const least = (axis: Axis): number =>
    extents.reduce((bound, { low }) => Math.min(bound, low[axis]), Infinity);
  const most = (axis: Axis): number =>
    extents.reduce((bound, { high }) => Math.max(bound, high[axis]), -Infinity);
  return { low: [least(0), least(1)], high: [most(0), most(1)] };
}

/** A slicing line: `axis` is the one across it, and `sides` are the blocks below and above it on that axis. */
export interface Slice {
  readonly axis: Axis;
  readonly sides: readonly [number[], number[]];
}

/** The slicing lines, each after those inside its two sides; nothing if the floorplan is not slicing. */
export function slicesOf({ floorplan, instance }: PlannedBlocks): Slice[] | undefined {
  const { expression, isExact } = slicingTreeOf(floorplan, instance.tolerance);
  if (!isExact) return undefined;
  const groups: number[][] = [];
  const slices: Slice[] = [];
  for (const symbol of expression) {
    if (symbol >= 0) groups.push([symbol]);
    else {
      const [first, second] = groups.splice(-2);
      slices.push({ axis: symbol === VERTICAL ? 0 : 1, sides: [first, second] });
      groups.push([...first, ...second]);
    }
  }
  return slices;
}

/**
 * Divides the box round a floorplan into rooms, whose walls are its channels. Room `b` holds block
 * `b`; any further rooms are empty. Walls that lie within the tolerance of each other are one.
 */
export function roomsOf(planned: PlannedBlocks): Extent[] {
  const blocks = extentsOf(planned);
  const slices = slicesOf(planned);
  const { ranked, coordinates } = ranks(
    slices ? slicedRooms(blocks, slices) : blocks,
    planned.instance.tolerance,
  );
  if (ranked.some(({ low, high }) => AXES.some((axis) => low[axis] === high[axis]))) {
    throw new NetkilnError(
      'UNSUPPORTED',
      'a block is too thin, beside the others, to have channels round it',
    );
  }
  if (!slices) fill(ranked, coordinates[0].length - 1, coordinates[1].length - 1);
  const at = ([x, y]: [number, number]): [number, number] => [coordinates[0][x], coordinates[1][y]];
  return ranked.map(({ low, high }) => ({ low: at(low), high: at(high) }));
}

/** Each slicing line runs down the middle of the gap between its two sides. */
function slicedRooms(blocks: readonly Extent[], slices: readonly Slice[]): Extent[] {
  const whole = hullOf(blocks);
  const rooms = blocks.map(() => structuredClone(whole));
  for (const { axis, sides } of slices.toReversed()) {
    const [below, above] = sides.map((side) => hullOf(side.map((block) => blocks[block])));
    const line = (below.high[axis] + above.low[axis]) / 2;
    for (const block of sides[0]) rooms[block].high[axis] = line;
    for (const block of sides[1]) rooms[block].low[axis] = line;
  }
  return rooms;
}

/** Extents in the numbers of their distinct coordinates, and those coordinates. */
function ranks(
  extents: readonly Extent[],
  tolerance: number,
): { ranked: Extent[]; coordinates: number[][] } {
  const coordinates: number[][] = [[], []];
  const rankOf = AXES.map((axis) => {
    const values = extents
      .flatMap(({ low, high }) => [low[axis], high[axis]])
      .sort((a, b) => a - b);
    return new Map(
      values.map((value, place) => {
        if (place === 0 || value - values[place - 1] > tolerance) coordinates[axis].push(value);
        return [value, coordinates[axis].length - 1];
      }),
    );
  });
  const rank = ([x, y]: [number, number]): [number, number] => [
    rankOf[0].get(x) ?? 0,
    rankOf[1].get(y) ?? 0,
  ];
  return {
    ranked: extents.map(({ low, high }) => ({ low: rank(low), high: rank(high) })),
    coordinates,
  };
}

/** Grows each room until it meets others on all sides, and then makes empty rooms of what is left. */
function fill(rooms: Extent[], columns: number, rows: number): void {
  const taken = new Uint8Array(columns * rows);
  const take = ({ low, high }: Extent): void => {
    for (let y = low[1]; y < high[1]; y++)
      taken.fill(1, y * columns + low[0], y * columns + high[0]);
  };
  const isFree = ({ low, high }: Extent, axis: Axis, line: number): boolean => {
    if (line < 0 || line >= (axis === 0 ? columns : rows)) return false;
    for (let along = low[otherAxis(axis)]; along < high[otherAxis(axis)]; along++) {
      if (taken[axis === 0 ? along * columns + line : line * columns + along]) return false;
    }
    return true;
  };
  const grow = (room: Extent): void => {
    for (const axis of AXES) {
      while (isFree(room, axis, room.high[axis])) room.high[axis]++;
      while (isFree(room, axis, room.low[axis] - 1)) room.low[axis]--;
    }
    take(room);
  };
  rooms.forEach(take);
  rooms.forEach(grow);
  for (let cell = taken.indexOf(0); cell >= 0; cell = taken.indexOf(0, cell)) {
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    grow(rooms[rooms.push({ low: [x, y], high: [x + 1, y + 1] }) - 1]);
  }
}
