import type { LaidOut } from '../design/laid-out.js';
import { NetkilnError } from '../errors.js';
import { countBelow } from '../place/geometry.js';
import { spacingOf } from '../place/layers.js';
import { inUnits, type LayerShape } from '../place/technology.js';
import { EAST, nodeAt, NORTH, stepFrom } from './grid.js';
import type { TileAxis, Tiles } from './tiling.js';

/** Of one layer: its tracks times the tiles that each passes. Each takes a byte. */
const MAX_STRETCHES = 2 ** 29;
/** Of one layer. */
const MAX_TRACKS = 2 ** 22;

/** The tracks of a routing layer, and which stretches of them are free. */
export class LayerTracks {
  /** Ascending. */
  private readonly positions: Float64Array;
  private readonly direction: number;
  private readonly along: TileAxis;
  private readonly across: TileAxis;
  /** For each track and each tile, whether the way from its middle to the next tile's is blocked. */
  private isBlocked: Uint8Array | undefined;

  constructor(
    laid: LaidOut,
    private readonly tiles: Tiles,
    private readonly layer: number,
  ) {
    this.direction = laid.technology.layers[layer].direction === 'horizontal' ? EAST : NORTH;
    [this.along, this.across] = this.direction === EAST ? [tiles.x, tiles.y] : [tiles.y, tiles.x];
    this.positions = positionsOf(laid, layer, this.across);
    if (this.positions.length * this.along.count > MAX_STRETCHES) throw tooMany(laid, layer);
  }

  /** The usual distance from one track to the next. */
  get pitch(): number {
    const { positions } = this;
    const gaps = positions.subarray(1).map((position, at) => position - positions[at]);
    return gaps.sort().at(gaps.length >> 1) ?? Infinity;
  }

  block({ left, bottom, right, top }: LayerShape): void {
    const { positions, along } = this;
    const [from, to, low, high] =
      this.direction === EAST ? [left, right, bottom, top] : [bottom, top, left, right];
    const [near, far] = [along.tileAt(from), along.tileAt(to)];
    const first = Math.max(0, from < along.middle(near) ? near - 1 : near);
    const end = to > along.middle(far) ? far + 1 : far;
    this.isBlocked ??= new Uint8Array(positions.length * along.count);
    for (let track = countBelow(positions, low); positions[track] <= high; track++)
      this.isBlocked.fill(1, track * along.count + first, track * along.count + end);
  }

  /** Gives each step of the layer what `usable` makes of its free tracks, and of all that it has. */
  fill(capacity: Int32Array, usable: (free: number, all: number) => number): void {
    const { positions, along, across, direction, isBlocked } = this;
    for (let lane = 0, first = 0; lane < across.count; lane++) {
      const end =
        lane + 1 < across.count ? countBelow(positions, across.border(lane + 1)) : positions.length;
      for (let tile = 0; tile + 1 < along.count; tile++) {
        let free = end - first;
        for (let track = first; isBlocked && track < end; track++)
          free -= isBlocked[track * along.count + tile];
        const [x, y] = direction === EAST ? [tile, lane] : [lane, tile];
        capacity[stepFrom(nodeAt(this.tiles.extent, x, y, this.layer), direction)] = usable(
          free,
          end - first,
        );
      }
      first = end;
    }
  }
}

/** Those of the DEF, or else of the LEF's pitch. Of two that lie too close for two wires, one counts. */
function positionsOf(
  laid: LaidOut,
  layer: number,
  { start: low, end: high }: TileAxis,
): Float64Array {
  const { tracks, unitsPerMicron } = laid.physical.plan;
  const { name, direction, pitch, width } = laid.technology.layers[layer];
  const rules = laid.technology.stack.get(name);
  const [axis, index] = direction === 'horizontal' ? (['y', 1] as const) : (['x', 0] as const);
  const step = inUnits(pitch, unitsPerMicron);
  const offset = inUnits(rules?.offset?.[index] ?? pitch / 2, unitsPerMicron);
  const stated = tracks.filter((own) => own.axis === axis && own.layers.includes(name));
  const all: number[] = [];
  for (const lines of stated.length > 0
    ? stated
    : [{ start: low + offset, count: step > 0 ? Infinity : 0, step }]) {
    const spacing = Math.max(lines.step, 1);
    const first = Math.max(0, Math.ceil((low - lines.start) / spacing));
    for (let at = first; at < lines.count && lines.start + at * spacing <= high; at++) {
      if (all.push(lines.start + at * spacing) > MAX_TRACKS) throw tooMany(laid, layer);
    }
  }
  const least = Math.min(
    step,
    inUnits(width + (rules ? spacingOf(rules, width) : 0), unitsPerMicron),
  );
  const kept: number[] = [];
  for (const position of Float64Array.from(all).sort()) {
    // A DEF rounds its tracks to whole units.
    if (position - (kept.at(-1) ?? -Infinity) >= Math.max(1, least - 1)) kept.push(position);
  }
  return Float64Array.from(kept);
}

function tooMany({ technology }: LaidOut, layer: number): NetkilnError {
  return new NetkilnError(
    'LIMIT_EXCEEDED',
    `layer ${technology.layers[layer].name} has too many tracks to route`,
  );
}
