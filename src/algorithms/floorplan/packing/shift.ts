import type { Size } from '../../../domain/floorplan/design.js';
import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Shapes } from '../shapes.js';
import type { Wires } from '../wires.js';
import { common } from './overlaps.js';

const MAX_PASSES = 12;
/** A shift that is too long to help is halved this often at most. */
const HALVINGS = 5;

/**
 * Shifts legal boxes into the white space wherever that shortens the wires. A box takes along those
 * that it pushes, so rows of abutting boxes slide as one.
 */
export function shiftIntoWhiteSpace(shapes: Shapes, wires: Wires, boxes: Boxes, room: Size): void {
  wires.follow(boxes);
  for (let pass = 0, gain = Infinity; pass < MAX_PASSES && gain > shapes.epsilon; pass++) {
    gain = 0;
    for (const isUpright of [false, true]) {
      for (const sign of [1, -1]) gain += shiftAll(shapes, wires, boxes, room, isUpright, sign);
    }
  }
}

function shiftAll(
  { count, movable, isFixed, epsilon }: Shapes,
  wires: Wires,
  { x, y, width, height }: Boxes,
  room: Size,
  isUpright: boolean,
  sign: number,
): number {
  const [start, side, cross, crossSide] = isUpright ? [y, height, x, width] : [x, width, y, height];
  const end = isUpright ? room.height : room.width;
  const gap = (box: number, next: number): number =>
    sign > 0 ? start[next] - start[box] - side[box] : start[box] - start[next] - side[next];
  const ahead = Array.from(start, (_, box) => {
    const inLine: number[] = [];
    for (let other = 0; other < count; other++) {
      if (sign * (start[other] - start[box]) <= 0) continue;
      if (common(cross[box], crossSide[box], cross[other], crossSide[other]) > epsilon) {
        inLine.push(other);
      }
    }
    return inLine;
  });

  /** Moves the group, and returns how much longer the wires are. */
  function slide(group: ReadonlySet<number>, distance: number): number {
    let delta = 0;
    for (const box of group) {
      const toX = wires.x[box] + (isUpright ? 0 : distance);
      const toY = wires.y[box] + (isUpright ? distance : 0);
      delta += wires.delta(box, toX, toY);
      wires.x[box] = toX;
      wires.y[box] = toY;
    }
    return delta;
  }

  let gain = 0;
  for (const first of movable) {
    const group = new Set([first]);
    for (const box of group) {
      for (const next of ahead[box]) if (gap(box, next) <= epsilon) group.add(next);
    }
    let free = Infinity;
    for (const box of group) {
      free = Math.min(
        free,
        isFixed[box] ? 0 : sign > 0 ? end - start[box] - side[box] : start[box],
      );
      for (const next of ahead[box]) if (!group.has(next)) free = Math.min(free, gap(box, next));
    }
    for (let halving = 0; halving <= HALVINGS && free > epsilon; halving++, free /= 2) {
      const delta = slide(group, sign * free);
      if (delta < -epsilon) {
        for (const box of group) start[box] += sign * free;
        gain -= delta;
        break;
      }
      slide(group, -sign * free);
    }
  }
  return gain;
}
