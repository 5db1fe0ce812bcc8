import {
  MAX_BOXES,
  MAX_FRONT_BOXES,
  MAX_HEAT_CELLS,
  type Snapshot,
} from '../../algorithms/snapshot.js';

const MAX_MEMBERS = 500;
const MAX_TERMS = 16;
/** Enough to draw with, and short in JSON. */
const PICTURE_DIGITS = 4;

function numbers(values: ArrayLike<number>, most: number, digits: number): number[] {
  return Array.from({ length: Math.min(values.length, most) }, (_, index) =>
    Number.isFinite(values[index]) ? Number(values[index].toPrecision(digits)) : 0,
  );
}

/** A snapshot as bounded, plain JSON, whatever a plugin put in it. */
export function tidySnapshot(snapshot: Snapshot): Snapshot {
  const { width = 0, height = 0, boxes, heat, front, members } = snapshot;
  let room = 4 * MAX_FRONT_BOXES;
  const extent = numbers([width, height], 2, 15);
  return {
    width: extent[0],
    height: extent[1],
    boxes: boxes && numbers(boxes, 4 * MAX_BOXES, PICTURE_DIGITS),
    heat: heat && {
      columns: Math.max(1, heat.columns | 0),
      values: numbers(heat.values, MAX_HEAT_CELLS, PICTURE_DIGITS),
    },
    front: front?.slice(0, MAX_MEMBERS).map((member) => numbers(member, MAX_TERMS, 15)),
    members: members
      ?.slice(0, MAX_MEMBERS)
      .filter((member) => (room -= member.boxes?.length ?? 0) >= 0)
      .map((member) =>
        tidySnapshot({ width: member.width, height: member.height, boxes: member.boxes }),
      ),
  };
}
