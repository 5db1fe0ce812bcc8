import type { Size } from '../../../domain/floorplan/design.js';
import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Shapes } from '../shapes.js';
import type { Wires } from '../wires.js';
import { Tension } from './tension.js';

/** A shift along one axis changes which boxes are in each other's way along the other. */
const AXES = ['x', 'y', 'x', 'y'] as const;

/**
 * Shifts legal boxes into the white space. Along one axis at a time, it finds the positions of
 * least wire length among all in which no box passes another.
 */
export function shiftIntoWhiteSpace(
  shapes: Shapes,
  wires: Wires,
  boxes: Boxes,
  room: Size,
  shouldStop: () => boolean,
): void {
  for (const axis of AXES) {
    if (shouldStop()) return;
    wires.follow(boxes);
    const tension = new Tension();
    const [start, side] = axis === 'x' ? [boxes.x, boxes.width] : [boxes.y, boxes.height];
    const end = axis === 'x' ? room.width : room.height;
    for (const centre of wires[axis].subarray(0, shapes.count)) tension.node(centre);
    const origin = tension.node(0);
    for (const [box, length] of side.entries()) {
      const own = wires[axis][box];
      tension.arc(origin, box, shapes.isFixed[box] ? own : end - length / 2);
      tension.arc(box, origin, shapes.isFixed[box] ? -own : -length / 2);
    }
    keepOrder(tension, boxes, axis, shapes.epsilon);
    addWires(tension, wires, wires[axis], origin);
    if (!tension.relax(shouldStop)) return;
    for (const box of shapes.movable) {
      const low = tension.position[box] - tension.position[origin] - side[box] / 2;
      start[box] = low < shapes.epsilon ? 0 : low;
    }
  }
}

function keepOrder(tension: Tension, boxes: Boxes, axis: 'x' | 'y', epsilon: number): void {
  const { x, y, width, height } = boxes;
  const [start, side, cross, span] = axis === 'x' ? [x, width, y, height] : [y, height, x, width];
  const sorted = [...start.keys()].sort((a, b) => start[a] - start[b]);
  for (const [place, box] of sorted.entries()) {
    // The part of the box's side that no nearer box hides, or a stretch that holds that part.
    let [low, high] = [cross[box] + epsilon, cross[box] + span[box] - epsilon];
    for (let next = place + 1; next < sorted.length && low < high; next++) {
      const other = sorted[next];
      const [from, to] = [cross[other], cross[other] + span[other]];
      if (from >= high || to <= low) continue;
      tension.arc(other, box, -(side[box] + side[other]) / 2);
      if (from <= low) low = to + epsilon;
      else if (to >= high) high = from - epsilon;
    }
  }
}

/** Blocks are the nodes before `origin`, and a pad is an offset from it. */
function addWires(tension: Tension, wires: Wires, centre: Float64Array, origin: number): void {
  const anchor = (cell: number): [node: number, offset: number] =>
    cell < origin ? [cell, 0] : [origin, centre[cell]];
  for (const { cells, weight } of wires.nets) {
    const ends = Array.from(cells, anchor);
    if (ends.length === 2) {
      const [[a, offsetA], [b, offsetB]] = ends;
      tension.arc(a, b, offsetA - offsetB, weight);
      tension.arc(b, a, offsetB - offsetA, weight);
      continue;
    }
    const centres = Array.from(cells, (cell) => centre[cell]);
    const low = tension.node(centres.reduce((a, b) => Math.min(a, b)));
    const high = tension.node(centres.reduce((a, b) => Math.max(a, b)));
    tension.arc(low, high, 0, weight);
    for (const [node, offset] of ends) {
      tension.arc(high, node, -offset);
      tension.arc(node, low, offset);
    }
  }
}
