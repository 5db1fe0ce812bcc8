import type { Size } from '../../../domain/floorplan/design.js';
import { areaOf, copyBoxes, type Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Random } from '../../random.js';
import type { Shapes } from '../shapes.js';
import { Skyline, type Priorities } from './skyline.js';

/** The race begins with this many widths at most, and drops the worse half after each heat. */
const WIDTHS = 64;
const MIN_TRIALS = 8;
/** Unless the user bounds it, height over width stays within this factor of its target. */
const ASPECT_LATITUDE = 2;
/** Each new bin must do away with this share of the best packing's dead space. */
const AMBITION = 0.05;
/** The share of trials that change only the form that a box tries first. */
const TURN_SHARE = 0.2;
/** In tolerances. A finer grid may be an accident of rounding. */
const MIN_GRID = 20;
const TRIALS_PER_LOOK = 16;

/** Priorities, and the area that they leave out of their bin. */
interface Entrant extends Priorities {
  bin: Size;
  leftOut: number;
}

/** Searches for orders in which the skyline packs well. It knows nothing of pre-placed blocks. */
export class AreaSearch {
  private readonly skyline: Skyline;
  /** A length of which every side of every box is a multiple, or 0. */
  private readonly grid: number;

  constructor(
    private readonly shapes: Shapes,
    private readonly random: Random,
    private readonly shouldStop: () => boolean,
  ) {
    this.skyline = new Skyline(shapes);
    const isHard = shapes.forms.flat().every(({ minWidth, maxWidth }) => minWidth === maxWidth);
    const sides = shapes.forms.flatMap((_, block) =>
      shapes.choices(block, 1).flatMap(({ width, height }) => [width, height]),
    );
    const { tolerance } = shapes.instance;
    const divisor = (a: number, b: number): number => (b < tolerance ? a : divisor(b, a % b));
    const grid = sides.reduce(divisor);
    this.grid = isHard && grid > MIN_GRID * tolerance ? grid : 0;
  }

  /** Boxes in the bin if `trials` packings find that, and else boxes that overrun its top. */
  fit(bin: Size, trials: number): Boxes {
    const entrant = this.entrant(bin);
    this.improve(entrant, trials);
    if (entrant.leftOut > 0) this.skyline.pack(entrant, { ...bin, height: Infinity });
    return copyBoxes(this.skyline.boxes);
  }

  /** Races bins of many widths, each always a little smaller than the best packing so far. */
  tighten(trials: number): Boxes {
    const { shapes, skyline } = this;
    const { instance, totalArea, room } = shapes;
    const areaWith = (boxes: Boxes): number => {
      const floorplan = shapes.floorplanOf(boxes);
      return shapes.excess(floorplan) > 0 ? Infinity : areaOf(instance, floorplan);
    };
    let best = instance.outline ? this.fit(room, trials) : this.fit(shapes.frame(totalArea), 0);
    let area = areaWith(best);
    if (area === Infinity) return best;
    const binOf = (width: number): Size => {
      const { spacing, minAspect, maxAspect } = instance;
      const target = area - AMBITION * Math.abs(area - totalArea) - shapes.epsilon * width;
      const height = Math.min(target / (width - spacing), Math.sqrt(target * maxAspect));
      const isTooWide = height < minAspect * (width - spacing);
      const narrowed = isTooWide ? Math.sqrt(target / minAspect) + spacing : width;
      return { width: narrowed, height: Math.min(room.height, height + spacing) };
    };

    const heats = Math.log2(WIDTHS) + 1;
    const count = Math.max(1, Math.min(WIDTHS, Math.floor(trials / heats / MIN_TRIALS)));
    let entrants = Array.from({ length: count }, () => this.entrant(binOf(this.someWidth())));
    for (let heat = 0; heat < heats; heat++) {
      for (const entrant of entrants) {
        for (let left = trials / heats / entrants.length; left > 0 && !this.shouldStop(); left--) {
          entrant.bin = binOf(entrant.bin.width);
          left -= this.improve(entrant, left);
          const found = entrant.leftOut > 0 ? Infinity : areaWith(skyline.boxes);
          if (found >= area) break;
          [best, area] = [copyBoxes(skyline.boxes), found];
        }
      }
      for (const entrant of entrants) {
        entrant.bin = binOf(entrant.bin.width);
        this.improve(entrant, 1);
      }
      entrants.sort((a, b) => a.leftOut - b.leftOut);
      entrants = entrants.slice(0, Math.max(2, entrants.length >> 1));
    }
    return best;
  }

  /** A random width that some row of boxes fills exactly, where that is near a width in range. */
  private someWidth(): number {
    const { shapes, random } = this;
    const aspect = shapes.instance.targetAspect * ASPECT_LATITUDE ** (2 * random.float() - 1);
    const { width } = shapes.frame(shapes.totalArea, aspect);
    let row = 0;
    for (const block of random.permutation(shapes.count)) {
      shapes.pick(block, random);
      if (row + shapes.width / 2 <= width) row += shapes.width;
    }
    return Math.min(shapes.room.width, row || width);
  }

  /** Boxes can fill a gap exactly, which the skyline looks for, only in a bin that is on their grid. */
  private onGrid({ width, height }: Size): Size {
    const { grid } = this;
    const floor = (side: number): number =>
      grid > 0 ? grid * Math.floor((side + this.shapes.epsilon) / grid) : side;
    return { width: floor(width), height: floor(height) };
  }

  /** Large boxes come first, since small ones fill the gaps that those leave. */
  private entrant(bin: Size): Entrant {
    const size = this.shapes.area.map((area) => area * (1 + this.random.float() / 2));
    const order = Int32Array.from(size.keys()).sort((a, b) => size[b] - size[a]);
    return { bin, order, firstForm: new Uint16Array(order.length), leftOut: Infinity };
  }

  /**
   * Swaps boxes in the order, and turns them, keeping the changes that do no harm, until all boxes are in the bin and
   * `skyline.boxes` shows them there. Returns the number of trials used.
   */
  private improve(entrant: Entrant, trials: number): number {
    const { skyline, random } = this;
    const { order, firstForm } = entrant;
    const bin = this.onGrid(entrant.bin);
    const noise = this.shapes.epsilon * bin.width;
    entrant.leftOut = skyline.pack(entrant, bin);
    let trial = 1;
    for (; trial < trials && entrant.leftOut > 0; trial++) {
      if (trial % TRIALS_PER_LOOK === 0 && this.shouldStop()) break;
      const i = random.int(order.length);
      const j = random.float() < TURN_SHARE ? i : random.int(order.length);
      const block = order[i];
      const form = firstForm[block];
      firstForm[block] = random.int(this.shapes.forms[block].length);
      if (i === j && firstForm[block] === form && order.length > 1) continue;
      order[i] = order[j];
      order[j] = block;
      const leftOut = skyline.pack(entrant, bin, entrant.leftOut);
      if (leftOut <= entrant.leftOut + noise) entrant.leftOut = leftOut;
      else {
        order[j] = order[i];
        order[i] = block;
        firstForm[block] = form;
      }
    }
    return trial;
  }
}
