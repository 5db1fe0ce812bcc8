import { turnedX, turnedY, type Box, type Point } from '../place/geometry.js';
import { adoptPose, chipOf, emptyFloorplan, type Floorplan } from './floorplan.js';
import type { FloorplanInstance } from './instance.js';

/** What a per-net cost sees of one net. */
export interface FloorplanNet {
  index: number;
  /** The sides of the box round the net. */
  dx: number;
  dy: number;
  /** dx + dy. */
  readonly hpwl: number;
  readonly pins: number;
  /** From a `.wts` file, or else 1. */
  readonly weight: number;
}

/** Where a pad lies on a chip of the given extent. */
export function padPosition(
  { design, padShares }: FloorplanInstance,
  pad: number,
  { left, bottom, right, top }: Box,
): Point {
  if (!padShares) return [design.pads[pad].x, design.pads[pad].y];
  const [across, up] = padShares[pad];
  return [left + across * (right - left), bottom + up * (top - bottom)];
}

/** The position of every pin of a design, in arrays that each `locate` overwrites. */
export class PinMap {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The pins of cell c are `cellPins[cellStart[c]]` up to `cellPins[cellStart[c + 1]]`. */
  private readonly cellStart: Int32Array;
  private readonly cellPins: Int32Array;
  /** Each block's pose when its pins were last located. */
  private readonly seen: Floorplan;
  private hasPads = false;

  /** Unless `exact`, a pin lies at the centre of its block. */
  constructor(
    private readonly instance: FloorplanInstance,
    private readonly exact: boolean,
  ) {
    const { pinCell, blocks, pads } = instance.design;
    this.x = new Float64Array(pinCell.length);
    this.y = new Float64Array(pinCell.length);
    this.cellPins = Int32Array.from(pinCell.keys()).sort((a, b) => pinCell[a] - pinCell[b]);
    const start = (this.cellStart = new Int32Array(blocks.length + pads.length + 1));
    for (const cell of pinCell) start[cell + 1]++;
    for (let cell = 1; cell < start.length; cell++) start[cell] += start[cell - 1];
    this.seen = emptyFloorplan(blocks.length);
  }

  /** Only the pins of blocks that have moved since the last call are worked out again. */
  locate(floorplan: Floorplan): this {
    const { instance, exact, cellStart, cellPins, seen } = this;
    const { pinCell, pinDx, pinDy } = instance.design;
    const blocks = floorplan.x.length;
    for (let block = 0; block < blocks; block++) {
      if (!adoptPose(seen, floorplan, block)) continue;
      const [x, y, turn] = [seen.x[block], seen.y[block], seen.orientation[block]];
      const [width, height] = [seen.width[block], seen.height[block]];
      for (let index = cellStart[block], end = cellStart[block + 1]; index < end; index++) {
        const pin = cellPins[index];
        this.x[pin] = x + (0.5 + (exact ? turnedX(turn, pinDx[pin], pinDy[pin]) : 0)) * width;
        this.y[pin] = y + (0.5 + (exact ? turnedY(turn, pinDx[pin], pinDy[pin]) : 0)) * height;
      }
    }
    if (this.hasPads && (instance.outline ?? !instance.padShares)) return this;
    this.hasPads = true;
    const chip = chipOf(instance, floorplan);
    for (const pin of cellPins.subarray(cellStart[blocks])) {
      [this.x[pin], this.y[pin]] = padPosition(instance, pinCell[pin] - blocks, chip);
    }
    return this;
  }

  /** Fills in the sides of the net that `net.index` names. */
  measure(net: FloorplanNet): void {
    const { netStart } = this.instance.design;
    net.dx = spread(this.x, netStart[net.index], netStart[net.index + 1]);
    net.dy = spread(this.y, netStart[net.index], netStart[net.index + 1]);
  }
}

function spread(values: Float64Array, start: number, end: number): number {
  let least = Infinity;
  let greatest = -Infinity;
  for (let index = start; index < end; index++) {
    if (values[index] < least) least = values[index];
    if (values[index] > greatest) greatest = values[index];
  }
  return end > start ? greatest - least : 0;
}
