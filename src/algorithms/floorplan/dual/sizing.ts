import type { Boxes, Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { Random } from '../../random.js';
import type { Encoding } from '../search/encoded-space.js';
import { FLIPS, type Shapes } from '../shapes.js';
import type { Contact } from './edge-labelling.js';
import { SIDES } from './plane-graph.js';

/** Connected rooms share at least this much wall, as a share of a typical block's side. */
const LEAST_CONTACT = 0.05;

/** The walls of a rectangular dual that cross one axis. */
class Walls {
  /** The wall at the low side of room r is `wall[2r]`, and that at its high side `wall[2r + 1]`. */
  private readonly wall: Int32Array;
  /** In topological order. `to` lies beyond `from` by the side of `block`, or else by `gap`. */
  private readonly arcs: { from: number; to: number; block: number; gap: number }[] = [];
  private readonly position: Float64Array;

  /** Rooms in `touching` meet along this axis, and those in `facing` must overlap on it. */
  constructor(
    shapes: Shapes,
    rooms: number,
    touching: readonly Contact[],
    facing: readonly Contact[],
  ) {
    const wall = (this.wall = Int32Array.from({ length: 2 * rooms }, (_, side) => side));
    for (const { first, second } of touching) {
      const [kept, merged] = [wall[2 * first + 1], wall[2 * second]];
      for (let side = 0; side < wall.length; side++) if (wall[side] === merged) wall[side] = kept;
    }
    this.position = new Float64Array(wall.length);

    const leaving = Array.from(wall, (): typeof this.arcs => []);
    const waiting = new Int32Array(wall.length);
    const link = (low: number, high: number, block: number, gap: number): void => {
      const [from, to] = [wall[2 * low], wall[2 * high + 1]];
      leaving[from].push({ from, to, block, gap });
      waiting[to]++;
    };
    for (let room = SIDES; room < rooms; room++) {
      link(room, room, room - SIDES < shapes.count ? room - SIDES : -1, 0);
    }
    const gap = LEAST_CONTACT * Math.sqrt(shapes.totalArea / shapes.count);
    for (const { first, second } of facing) {
      link(first, second, -1, gap);
      link(second, first, -1, gap);
    }
    const ready = [...wall.keys()].filter((side) => waiting[side] === 0);
    for (const from of ready) {
      this.arcs.push(...leaving[from]);
      for (const { to } of leaving[from]) if (--waiting[to] === 0) ready.push(to);
    }
  }

  /** Puts the walls as low as the blocks' sides allow, and centres each block in its room. */
  size(side: Float64Array, start: Float64Array): void {
    const { position, wall } = this;
    position.fill(0);
    for (const { from, to, block, gap } of this.arcs) {
      position[to] = Math.max(position[to], position[from] + (block < 0 ? gap : side[block]));
    }
    for (let block = 0; block < side.length; block++) {
      const low = 2 * (SIDES + block);
      start[block] = (position[wall[low]] + position[wall[low + 1]] - side[block]) / 2;
    }
  }
}

interface SizingCode extends Boxes {
  readonly flips: Uint8Array;
}

/** The floorplans of one rectangular dual. Only the blocks' shapes are left to choose. */
export class DualSizing implements Encoding<SizingCode> {
  private readonly across: Walls;
  private readonly up: Walls;

  /** `wanted` are the contacts that sizing must not lose. */
  constructor(
    private readonly shapes: Shapes,
    rooms: number,
    contacts: readonly Contact[],
    wanted: readonly Contact[],
    private readonly chance: Random,
  ) {
    [this.across, this.up] = [true, false].map(
      (axis) =>
        new Walls(
          shapes,
          rooms,
          contacts.filter(({ isBeside }) => isBeside === axis),
          wanted.filter(({ isBeside }) => isBeside !== axis),
        ),
    );
  }

  random(): SizingCode {
    const code = { ...this.shapes.initialBoxes(), flips: new Uint8Array(this.shapes.count) };
    for (const block of this.shapes.movable) this.perturb(code, block);
    return code;
  }

  encode(floorplan: Floorplan): SizingCode {
    return { ...this.shapes.boxesOf(floorplan), flips: this.shapes.flipsOf(floorplan) };
  }

  perturb(code: SizingCode, block: number): boolean {
    this.shapes.pick(block, this.chance);
    this.shapes.assign(code, block);
    code.flips[block] = this.chance.int(FLIPS);
    return true;
  }

  decode(code: SizingCode, into: Floorplan): void {
    this.across.size(code.width, code.x);
    this.up.size(code.height, code.y);
    this.shapes.floorplanOf(code, code.flips, into);
  }
}
