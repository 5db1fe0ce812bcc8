import type { Size } from '../../../domain/floorplan/design.js';
import { copyBoxes, type Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Random } from '../../random.js';
import { PairPacker, sequencePairOf } from '../sequence-pair.js';
import type { Shapes } from '../shapes.js';
import type { Wires } from '../wires.js';
import { OverlapWalk } from './overlap-walk.js';
import { shiftIntoWhiteSpace } from './shift.js';

/** The schedule has this many steps, and pair weights change after each. */
const STEPS = 400;
/** First and last values, in units of a block's wires pulling over the length of its side. */
const TEMPERATURE = [0.45, 0.018] as const;
/** In units of that energy for each block's area. */
const PRICE = [1.2, 100] as const;
/** That price suits designs of up to this many blocks. */
const TUNED_BLOCKS = 100;
const WEIGHT_GROWTH = 0.15;
const WEIGHT_MEMORY = 0.97;
/** If the boxes still overlap when the schedule ends, it goes on this long with harsher weights. */
const RESCUE_STEPS = 400;
const RESCUE_SWEEPS = 30;
const RESCUE_GROWTH = 1;
/** Boxes that share more than this part of their area are not worth trying to part. */
const NEARLY_LEGAL = 0.004;
const STEPS_PER_PARTING = 8;
/** Moves between two looks at the clock, and in all that is left to do after a stop. */
const MOVES_PER_LOOK = 20_000;
const MOVES_AFTER_STOP = 600_000;

export interface AnnealingTask {
  readonly room: Size;
  /** Moves for each block. */
  readonly sweeps: number;
  /** Boxes to improve, and how far along the schedule to begin, from 0 to 1. */
  readonly start?: { readonly boxes: Boxes; readonly progress: number };
  /** Multiplies the first price of overlap, so that a tight packing does not come apart. */
  readonly stiffness?: number;
}

/**
 * Finds boxes with short wires in a room. While the walk cools, overlap gets dearer, and dearer
 * still for pairs that keep overlapping, as in guided local search (Faroe, Pisinger and
 * Zachariasen, 2003). What overlap is left goes when the boxes are packed by their sequence pair.
 * Gives nothing if they cannot be made to fit.
 */
export function annealWires(
  shapes: Shapes,
  wires: Wires,
  { room, sweeps, start, stiffness = 1 }: AnnealingTask,
  random: Random,
  shouldStop: (boxes: Boxes) => boolean,
): Boxes | undefined {
  const boxes = start ? copyBoxes(start.boxes) : scattered(shapes, room, random);
  const walk = new OverlapWalk(shapes, wires, boxes, room, random.bits());
  const blockArea = shapes.totalArea / shapes.count;
  const energy = (wires.pull || 1) * Math.sqrt(blockArea);
  // Wires press on a box through all the boxes behind it, so a deeper heap needs dearer overlap.
  const depth = Math.sqrt(Math.max(1, shapes.count / TUNED_BLOCKS));
  const first = Math.floor((start?.progress ?? 0) * STEPS);
  const sweepsPerLook = Math.ceil(MOVES_PER_LOOK / shapes.count);
  let sweepsPerStep = Math.ceil(sweeps / (STEPS - first));
  let isHurried = false;

  for (let step = first; step < STEPS + RESCUE_STEPS; step++) {
    const progress = Math.min(1, step / STEPS);
    const along = ([from, to]: readonly [number, number]): number => from * (to / from) ** progress;
    const temperature = energy * along(TEMPERATURE);
    const price = depth * (energy / blockArea) * along([stiffness * PRICE[0], PRICE[1]]);
    for (let done = 0; done < sweepsPerStep; done += sweepsPerLook) {
      walk.kernels.sweep(Math.min(sweepsPerLook, sweepsPerStep - done), temperature, price);
      if (isHurried || !shouldStop(walk.current())) continue;
      isHurried = true;
      const steps = STEPS + RESCUE_STEPS - step;
      sweepsPerStep = Math.min(sweepsPerStep, Math.floor(MOVES_AFTER_STOP / steps / shapes.count));
      if (sweepsPerStep === 0) return undefined;
    }
    if (step === STEPS) sweepsPerStep = Math.min(sweepsPerStep, RESCUE_SWEEPS);
    const growth = step < STEPS ? WEIGHT_GROWTH : RESCUE_GROWTH;
    const shared = walk.kernels.reweigh(growth, WEIGHT_MEMORY);
    if (step < STEPS || shared > NEARLY_LEGAL * shapes.totalArea) continue;
    if (step % STEPS_PER_PARTING !== 0) continue;
    const legal = parted(shapes, walk.current(), room);
    if (!legal) continue;
    shiftIntoWhiteSpace(shapes, wires, legal, room, () => shouldStop(legal));
    return legal;
  }
  return undefined;
}

function scattered(shapes: Shapes, room: Size, random: Random): Boxes {
  const boxes = shapes.initialBoxes();
  for (const block of shapes.movable) {
    boxes.x[block] = random.float() * (room.width - boxes.width[block]);
    boxes.y[block] = random.float() * (room.height - boxes.height[block]);
  }
  return boxes;
}

/** A copy of the boxes, moved apart, if it fits the room and leaves the fixed ones in place. */
function parted({ isFixed, epsilon }: Shapes, boxes: Boxes, room: Size): Boxes | undefined {
  const apart = copyBoxes(boxes);
  new PairPacker(isFixed).pack(sequencePairOf(boxes, epsilon), apart, room);
  const { x, y, width, height } = apart;
  const fits = (box: number): boolean =>
    isFixed[box]
      ? Math.abs(x[box] - boxes.x[box]) + Math.abs(y[box] - boxes.y[box]) <= epsilon
      : x[box] + width[box] <= room.width + epsilon &&
        y[box] + height[box] <= room.height + epsilon;
  return x.every((_, box) => fits(box)) ? apart : undefined;
}
