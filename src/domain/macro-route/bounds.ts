import { figure } from '../floorplan/check.js';
import type { Size } from '../floorplan/design.js';
import type { FloorplanInstance } from '../floorplan/instance.js';
import type { Point } from '../place/geometry.js';
import { AXES, type Extent } from './rooms.js';

/** A pre-placed block, and where it must begin, halo included. */
export interface Anchor {
  readonly block: number;
  readonly at: Point;
}

/** What a floorplan must still keep to when its blocks move to make room for wires. */
export interface Bounds {
  readonly outline?: Size;
  readonly anchors: readonly Anchor[];
}

/** Where blocks with their halos begin, by axis, and the box round them and the border channels. */
export interface Spread {
  readonly starts: readonly Float64Array[];
  readonly box: Extent;
}

export interface Breach {
  readonly length: number;
  readonly reason: string;
}

export function boundsOf({ design, margins, outline }: FloorplanInstance): Bounds {
  const anchors = design.blocks.flatMap(({ fixed }, block): Anchor[] => {
    const { low } = margins[block];
    return fixed ? [{ block, at: [fixed.x - low[0], fixed.y - low[1]] }] : [];
  });
  return { outline, anchors };
}

export const isBounded = ({ outline, anchors }: Bounds): boolean =>
  outline !== undefined || anchors.length > 0;

/** Each way in which a layout leaves its outline or moves a pre-placed block, and by how much. */
export function breachesOf(
  { outline, anchors }: Bounds,
  { design, tolerance }: FloorplanInstance,
  { starts, box: { low, high } }: Spread,
): Breach[] {
  const breaches = anchors.map(({ block, at }) => {
    const length = Math.hypot(...AXES.map((axis) => starts[axis][block] - at[axis]));
    const { name } = design.blocks[block];
    return { length, reason: `pre-placed block ${name} is moved by ${figure(length)}` };
  });
  if (outline) {
    const beyond = [-low[0], -low[1], high[0] - outline.width, high[1] - outline.height];
    const [from, to] = [low, high].map((corner) => corner.map(figure).join(', '));
    breaches.push({
      length: beyond.reduce((sum, length) => sum + Math.max(0, length), 0),
      reason: `the blocks and their channels reach from (${from}) to (${to}), outside the ${figure(outline.width)} x ${figure(outline.height)} outline`,
    });
  }
  return breaches.filter(({ length }) => length > tolerance);
}
