import { turnedX, turnedY, type Box, type Point } from '../place/geometry.js';
import { chipOf, type Floorplan } from './floorplan.js';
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

  /** Unless `exact`, a pin lies at the centre of its block. */
  constructor(
    private readonly instance: FloorplanInstance,
    private readonly exact: boolean,
  ) {
    this.x = new Float64Array(instance.design.pinCell.length);
    this.y = new Float64Array(this.x.length);
  }

  locate(floorplan: Floorplan): this {
    const { instance, exact } = this;
    const { pinCell, pinDx, pinDy } = instance.design;
    const { x, y, width, height, orientation } = floorplan;
    const chip = chipOf(instance, floorplan);
    for (let pin = 0; pin < pinCell.length; pin++) {
      const cell = pinCell[pin];
      if (cell >= x.length) {
        const position = padPosition(instance, cell - x.length, chip);
        this.x[pin] = position[0];
        this.y[pin] = position[1];
        continue;
      }
      const across = exact ? turnedX(orientation[cell], pinDx[pin], pinDy[pin]) : 0;
      const up = exact ? turnedY(orientation[cell], pinDx[pin], pinDy[pin]) : 0;
      this.x[pin] = x[cell] + (0.5 + across) * width[cell];
      this.y[pin] = y[cell] + (0.5 + up) * height[cell];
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
