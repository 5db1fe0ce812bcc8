import { cellsOf, weightOf } from '../../domain/floorplan/design.js';
import type { Boxes } from '../../domain/floorplan/floorplan.js';
import { padPosition } from '../../domain/floorplan/pins.js';
import { boundsOf, type Box, type Point } from '../../domain/place/geometry.js';
import { netsOfBlocks } from './linear-order.js';
import type { Shapes } from './shapes.js';

const SOFT_SAMPLES = 5;
/** Corners that are tried for each block: the newest, which lie on the cluster's rim. */
const MAX_CORNERS = 400;
const HASTY_CORNERS = 24;
/** Costs are in sides of the chip. Overrunning the outline outweighs all else. */
const OVERRUN_PRICE = 1000;
/** How much a box's distance from the origin counts, which fills hollows first. */
const GRAVITY = 0.5;

/** A partial floorplan that grows from the lower left corner, round any pre-placed blocks. */
export class Cluster {
  readonly boxes: Boxes;
  private readonly placed: number[] = [];
  private corners: Point[] = [[0, 0]];
  private readonly nets: readonly number[][];
  /** For each net, the box round its pads and its blocks so far. */
  private readonly reach: Box[];
  private readonly frame: { readonly width: number; readonly height: number };
  private right = 0;
  private top = 0;

  constructor(private readonly shapes: Shapes) {
    const { instance, count, room } = shapes;
    const { design } = instance;
    this.boxes = shapes.initialBoxes();
    this.frame = instance.outline ? room : shapes.frame(shapes.totalArea);
    this.nets = netsOfBlocks(design);
    const chip = { left: 0, bottom: 0, right: this.frame.width, top: this.frame.height };
    this.reach = design.netNames.map((_, net) => {
      const pads = cellsOf(design, net).filter((cell) => cell >= count);
      return boundsOf(pads.map((cell) => padPosition(instance, cell - count, chip)));
    });
    for (let block = 0; block < count; block++) if (shapes.isFixed[block]) this.settle(block);
  }

  /**
   * Puts a block where it costs least. The cost is how far the cluster reaches along its longer
   * side, which makes it grow evenly, plus `wireWeight` times the mean growth of the block's nets.
   */
  add(block: number, wireWeight: number, inHaste = false): void {
    const { shapes, boxes, frame } = this;
    const { room, epsilon } = shapes;
    const wirePrice = wireWeight / (this.nets[block].length || 1) / Math.sqrt(shapes.totalArea);
    const corners: Point[] = [
      ...this.corners.slice(inHaste ? -HASTY_CORNERS : 0),
      [this.right, 0],
      [0, this.top],
    ];
    let least = Infinity;
    for (const { width, height } of shapes.choices(block, SOFT_SAMPLES)) {
      for (const [x, y] of corners) {
        const across = (x + width) / frame.width;
        const up = (y + height) / frame.height;
        const overrun = Math.max(x + width - room.width, y + height - room.height);
        let cost = Math.max(across, up, this.right / frame.width, this.top / frame.height);
        cost += (GRAVITY * (across + up)) / 2;
        if (overrun > epsilon) cost += OVERRUN_PRICE * (1 + overrun / frame.width);
        if (cost >= least) continue;
        if (wirePrice > 0) cost += wirePrice * this.growth(block, x + width / 2, y + height / 2);
        if (cost >= least || this.isTaken(x, y, width, height)) continue;
        least = cost;
        [boxes.x[block], boxes.y[block], boxes.width[block], boxes.height[block]] = [
          x,
          y,
          width,
          height,
        ];
      }
    }
    this.settle(block);
  }

  /** Takes in a block at the place that `boxes` gives it. */
  settle(block: number): void {
    const { x, y, width, height } = this.boxes;
    const { epsilon } = this.shapes;
    const [right, top] = [x[block] + width[block], y[block] + height[block]];
    // Two corners of the box, and where each would come to rest if it slid down or to the left.
    let [floor, wall] = [0, 0];
    for (const other of this.placed) {
      const [otherRight, otherTop] = [x[other] + width[other], y[other] + height[other]];
      if (x[other] <= right && right < otherRight && otherTop <= y[block] + epsilon) {
        floor = Math.max(floor, otherTop);
      }
      if (y[other] <= top && top < otherTop && otherRight <= x[block] + epsilon) {
        wall = Math.max(wall, otherRight);
      }
    }
    this.placed.push(block);
    const fresh: Point[] = [
      [right, y[block]],
      [x[block], top],
    ];
    if (floor < y[block] - epsilon) fresh.push([right, floor]);
    if (wall < x[block] - epsilon) fresh.push([wall, top]);
    const speck = 4 * epsilon;
    this.corners = this.corners
      .filter(([cx, cy]) => !this.meets(block, cx, cy, speck, speck))
      .concat(fresh.filter(([cx, cy]) => !this.isTaken(cx, cy, speck, speck)))
      .slice(-MAX_CORNERS);
    this.right = Math.max(this.right, right);
    this.top = Math.max(this.top, top);
    const [cx, cy] = [right - width[block] / 2, top - height[block] / 2];
    for (const net of this.nets[block]) {
      const old = this.reach[net];
      this.reach[net] = {
        left: Math.min(old.left, cx),
        bottom: Math.min(old.bottom, cy),
        right: Math.max(old.right, cx),
        top: Math.max(old.top, cy),
      };
    }
  }

  private growth(block: number, x: number, y: number): number {
    let growth = 0;
    for (const net of this.nets[block]) {
      const { left, bottom, right, top } = this.reach[net];
      if (left > right) continue;
      const stretch = Math.max(0, left - x, x - right) + Math.max(0, bottom - y, y - top);
      growth += weightOf(this.shapes.instance.design, net) * stretch;
    }
    return growth;
  }

  private isTaken(x: number, y: number, width: number, height: number): boolean {
    for (let index = this.placed.length - 1; index >= 0; index--) {
      if (this.meets(this.placed[index], x, y, width, height)) return true;
    }
    return false;
  }

  private meets(block: number, left: number, bottom: number, across: number, up: number): boolean {
    const { x, y, width, height } = this.boxes;
    const { epsilon } = this.shapes;
    return (
      left + across > x[block] + epsilon &&
      x[block] + width[block] > left + epsilon &&
      bottom + up > y[block] + epsilon &&
      y[block] + height[block] > bottom + epsilon
    );
  }
}
