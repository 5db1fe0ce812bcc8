import type { Size } from '../../../domain/floorplan/design.js';
import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Random } from '../../random.js';
import type { Shapes } from '../shapes.js';
import type { Wires } from '../wires.js';
import { common, Overlaps } from './overlaps.js';

/** The shares of all moves that are swaps, changes of shape and long jumps. The rest are nudges. */
const SWAP_SHARE = 0.3;
const RESHAPE_SHARE = 0.12;
const JUMP_SHARE = 0.1;
/** A swap takes the best match in size and place of this many blocks. */
const SWAP_CANDIDATES = 5;
/** How much a difference in area counts there, against distance. */
const LIKENESS = 2;
/** In sides of a typical block. */
const JUMP_RANGE = 2;
/** The length of a nudge adapts, so that about this share of them is accepted. */
const NUDGE_ACCEPTANCE = 0.35;

/**
 * A Metropolis walk of boxes that stay inside a room but may overlap. Its cost is wire length plus
 * `price` times the weighted overlap, and a move reads only the nets and neighbours of its boxes.
 */
export class OverlapWalk {
  temperature = 0.5;
  price = 0.5;
  readonly overlaps: Overlaps;
  private reach: number;
  private readonly meanSide: number;

  constructor(
    private readonly shapes: Shapes,
    private readonly wires: Wires,
    readonly boxes: Boxes,
    private readonly room: Size,
    private readonly random: Random,
  ) {
    for (const block of shapes.movable) {
      if (boxes.width[block] > room.width || boxes.height[block] > room.height) {
        shapes.fit(block, room.width, room.height);
        shapes.assign(boxes, block);
      }
      boxes.x[block] = inside(boxes.x[block], boxes.width[block], room.width);
      boxes.y[block] = inside(boxes.y[block], boxes.height[block], room.height);
    }
    this.overlaps = new Overlaps(boxes, room);
    this.reach = this.meanSide = Math.sqrt(shapes.totalArea / shapes.count);
  }

  /** Tries `sweeps` moves of each movable block. */
  sweep(sweeps: number): void {
    const { random, boxes } = this;
    const { movable } = this.shapes;
    this.wires.follow(boxes);
    let nudges = 1;
    let accepted = NUDGE_ACCEPTANCE;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let index = 0; index < movable.length; index++) {
        const block = movable[index];
        const kind = random.float();
        if (kind < SWAP_SHARE) this.swap(block);
        else if (kind < SWAP_SHARE + RESHAPE_SHARE) this.reshape(block);
        else if (kind < SWAP_SHARE + RESHAPE_SHARE + JUMP_SHARE) this.jump(block);
        else {
          nudges++;
          if (this.nudge(block)) accepted++;
        }
      }
    }
    this.reach = Math.min(this.meanSide, this.reach * (1 - NUDGE_ACCEPTANCE + accepted / nudges));
  }

  private nudge(block: number): boolean {
    const { x, y, width, height } = this.boxes;
    const bits = this.random.bits();
    const step = (this.reach * (bits >> 1)) / 2 ** 30;
    const toX = x[block] + (bits & 1 ? step : 0);
    return this.attempt(block, toX, y[block] + (bits & 1 ? 0 : step), width[block], height[block]);
  }

  private jump(block: number): void {
    const { shapes, random, boxes } = this;
    const range = JUMP_RANGE * this.meanSide;
    const toX = boxes.x[block] + range * (2 * random.float() - 1);
    const toY = boxes.y[block] + range * (2 * random.float() - 1);
    shapes.pick(block, random);
    this.attempt(block, toX, toY, shapes.width, shapes.height);
  }

  /** Turns or stretches a block about a corner, the middle of a side or its centre. */
  private reshape(block: number): void {
    const { shapes, random } = this;
    const { x, y, width, height } = this.boxes;
    const forms = shapes.forms[block];
    const form = forms[random.int(forms.length)];
    const step = this.reach * (2 * random.float() - 1);
    shapes.shape(block, form, width[block] - shapes.marginX[block] + step);
    if (shapes.width === width[block] && shapes.height === height[block]) return;
    const toX = x[block] + ((width[block] - shapes.width) * random.int(3)) / 2;
    const toY = y[block] + ((height[block] - shapes.height) * random.int(3)) / 2;
    this.attempt(block, toX, toY, shapes.width, shapes.height);
  }

  private attempt(block: number, x: number, y: number, width: number, height: number): boolean {
    const { overlaps, wires, room, price } = this;
    if (!this.holds(width, height)) return false;
    x = inside(x, width, room.width);
    y = inside(y, height, room.height);
    let budget = this.allowance() + price * overlaps.load[block];
    budget -= wires.delta(block, x + width / 2, y + height / 2);
    if (budget < 0 || budget < price * overlaps.loadAt(block, x, y, width, height, -1))
      return false;
    overlaps.move(block, x, y, width, height);
    wires.x[block] = x + width / 2;
    wires.y[block] = y + height / 2;
    return true;
  }

  private partnerOf(block: number): number {
    const { movable, area } = this.shapes;
    const { x, y } = this.wires;
    let partner = block;
    let least = Infinity;
    for (let draw = 0; draw < SWAP_CANDIDATES; draw++) {
      const other = movable[this.random.int(movable.length)];
      const distance = Math.abs(x[other] - x[block]) + Math.abs(y[other] - y[block]);
      const unlike = distance + (LIKENESS * Math.abs(area[other] - area[block])) / this.meanSide;
      if (unlike >= least || other === block) continue;
      least = unlike;
      partner = other;
    }
    return partner;
  }

  /** Each block takes the other's place, in its shape that is most like the other's. */
  private swap(a: number): void {
    const { shapes, overlaps, wires, room, price } = this;
    const { x, y, width, height } = this.boxes;
    const b = this.partnerOf(a);
    if (a === b) return;
    const anchorX = this.random.int(3) / 2;
    const anchorY = this.random.int(3) / 2;
    shapes.fit(a, width[b], height[b]);
    const { width: widthA, height: heightA } = shapes;
    shapes.fit(b, width[a], height[a]);
    const { width: widthB, height: heightB } = shapes;
    if (!this.holds(widthA, heightA) || !this.holds(widthB, heightB)) return;
    const xA = inside(x[b] + anchorX * (width[b] - widthA), widthA, room.width);
    const yA = inside(y[b] + anchorY * (height[b] - heightA), heightA, room.height);
    const xB = inside(x[a] + (1 - anchorX) * (width[a] - widthB), widthB, room.width);
    const yB = inside(y[a] + (1 - anchorY) * (height[a] - heightB), heightB, room.height);

    const before =
      Math.max(0, common(x[a], width[a], x[b], width[b])) *
      Math.max(0, common(y[a], height[a], y[b], height[b]));
    const after =
      Math.max(0, common(xA, widthA, xB, widthB)) * Math.max(0, common(yA, heightA, yB, heightB));
    const mutual = (before + after) * overlaps.weightOf(a, b);
    let budget = this.allowance() + price * (overlaps.load[a] + overlaps.load[b] - mutual);
    budget -= wires.delta(a, xA + widthA / 2, yA + heightA / 2);
    wires.x[a] = xA + widthA / 2;
    wires.y[a] = yA + heightA / 2;
    budget -= wires.delta(b, xB + widthB / 2, yB + heightB / 2);
    if (budget >= 0) budget -= price * overlaps.loadAt(a, xA, yA, widthA, heightA, b);
    if (budget >= 0) budget -= price * overlaps.loadAt(b, xB, yB, widthB, heightB, a);
    if (budget >= 0) {
      overlaps.move(a, xA, yA, widthA, heightA);
      overlaps.move(b, xB, yB, widthB, heightB);
      wires.x[b] = xB + widthB / 2;
      wires.y[b] = yB + heightB / 2;
    } else {
      wires.x[a] = x[a] + width[a] / 2;
      wires.y[a] = y[a] + height[a] / 2;
    }
  }

  /** The rise in cost that this move may cause. Drawing it first lets a bad move end early. */
  private allowance(): number {
    return -this.temperature * Math.log(1 - this.random.float());
  }

  private holds(width: number, height: number): boolean {
    const { epsilon } = this.shapes;
    return width <= this.room.width + epsilon && height <= this.room.height + epsilon;
  }
}

function inside(start: number, side: number, end: number): number {
  return start + side > end ? Math.max(0, end - side) : start < 0 ? 0 : start;
}
