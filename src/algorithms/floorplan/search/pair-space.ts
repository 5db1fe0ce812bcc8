import { assignBoxes, type Boxes, type Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { Random } from '../../random.js';
import { firstFit } from '../packing/first-fit.js';
import { PairPacker, sequencePairOf, type SequencePair } from '../sequence-pair.js';
import { FLIPS, type Shapes } from '../shapes.js';
import type { FloorplanRun } from '../task.js';
import { EncodedSpace, type Encoding } from './encoded-space.js';

/** A sequence pair, with each box's shape and the place where it would like to be. */
interface PairCode extends SequencePair, Boxes {
  readonly flips: Uint8Array;
}

/** Wished-for places are clipped to what the pair allows, so any legal floorplan has a code. */
class PairEncoding implements Encoding<PairCode> {
  private readonly packer: PairPacker;
  private readonly placed: Boxes;

  constructor(
    private readonly shapes: Shapes,
    private readonly chance: Random,
  ) {
    this.packer = new PairPacker(shapes.isFixed);
    this.placed = shapes.initialBoxes();
  }

  random(): PairCode {
    const { shapes, chance } = this;
    const [plus, minus] = [chance.permutation(shapes.count), chance.permutation(shapes.count)];
    return { ...shapes.initialBoxes(), plus, minus, flips: new Uint8Array(shapes.count) };
  }

  encode(floorplan: Floorplan): PairCode {
    const { shapes } = this;
    const boxes = shapes.boxesOf(floorplan);
    return { ...boxes, ...sequencePairOf(boxes, shapes.epsilon), flips: shapes.flipsOf(floorplan) };
  }

  perturb(code: PairCode, block: number): boolean {
    const { shapes, chance } = this;
    const start = chance.int(2) === 0 ? code.x : code.y;
    const order = chance.int(2) === 0 ? code.plus : code.minus;
    switch (chance.int(8)) {
      case 0:
        code.flips[block] = chance.int(FLIPS);
        return true;
      case 1:
        shapes.pick(block, chance);
        shapes.assign(code, block);
        return true;
      case 2:
        start[block] += Math.sqrt(shapes.area[block]) * (2 * chance.float() - 1) ** 3;
        return true;
      case 3:
        if (chance.int(shapes.count) > 0) start[block] = 0;
        else for (const other of shapes.movable) start[other] = 0;
        return true;
      case 4:
      case 5:
        exchange(order, block, this.nearby(order, block));
        return true;
      default:
        return this.tradePlaces(code, block, this.nearby(order, block));
    }
  }

  decode(code: PairCode, into: Floorplan): void {
    const { placed, shapes } = this;
    assignBoxes(placed, code);
    this.packer.pack(code, placed, shapes.room);
    shapes.floorplanOf(placed, code.flips, into);
  }

  /** Another block, more likely one that is close by in the order. */
  private nearby(order: Int32Array, block: number): number {
    const distance = Math.floor(order.length ** this.chance.float());
    const step = this.chance.int(2) === 0 ? distance : order.length - distance;
    return order[(order.indexOf(block) + step) % order.length];
  }

  private tradePlaces(code: PairCode, a: number, b: number): boolean {
    const { shapes } = this;
    const { x, y, width, height } = code;
    if (shapes.isFixed[b]) return false;
    exchange(code.plus, a, b);
    exchange(code.minus, a, b);
    [x[a], y[a], x[b], y[b]] = [x[b], y[b], x[a], y[a]];
    const sides = [width[a], height[a]] as const;
    shapes.fit(a, width[b], height[b]);
    shapes.assign(code, a);
    shapes.fit(b, ...sides);
    shapes.assign(code, b);
    return true;
  }
}

function exchange(order: Int32Array, a: number, b: number): void {
  const [first, second] = [order.indexOf(a), order.indexOf(b)];
  order[first] = b;
  order[second] = a;
}

/** Floorplans as sequence pairs, beginning at `start` or else at a quick packing. */
export function pairSpace(
  shapes: Shapes,
  run: FloorplanRun,
  start = run.start,
): EncodedSpace<PairCode> {
  const encoding = new PairEncoding(shapes, run.random);
  const first = encoding.encode(start ?? shapes.floorplanOf(firstFit(shapes, run)));
  return new EncodedSpace(shapes, encoding, run, first);
}
