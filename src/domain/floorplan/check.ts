import { ORIENTATIONS, SIDEWAYS } from '../place/geometry.js';
import { aspectOf, poseOf, type Floorplan } from './floorplan.js';
import { canTake } from './forms.js';
import type { FloorplanInstance } from './instance.js';

const ASPECT_TOLERANCE = 1e-6;

/** A length or area for a message. */
export const figure = (value: number): number => Number(value.toPrecision(7));

export function* floorplanViolations(
  instance: FloorplanInstance,
  floorplan: Floorplan,
): Generator<string> {
  const blocks = [...instance.design.blocks.keys()];
  for (const block of blocks) yield* blockViolations(instance, floorplan, block);
  yield* collisions(instance, floorplan, blocks);
  const { minAspect, maxAspect } = instance;
  const aspect = aspectOf(instance, floorplan);
  if (aspect < minAspect * (1 - ASPECT_TOLERANCE) || aspect > maxAspect * (1 + ASPECT_TOLERANCE)) {
    yield `height over width is ${figure(aspect)}, outside ${minAspect} to ${maxAspect}`;
  }
}

export function* blockViolations(
  { design, outline, margins, orientations, tolerance }: FloorplanInstance,
  floorplan: Floorplan,
  block: number,
): Generator<string> {
  const { name, implementations, fixed } = design.blocks[block];
  const pose = poseOf(floorplan, block);
  const { x, y, width, height, orientation } = pose;
  const own = implementations[pose.implementation];
  if (!canTake(own, (orientation & SIDEWAYS) !== 0, width, height, tolerance)) {
    const allowed = own.aspect
      ? `area ${own.area} and width over height from ${own.aspect.join(' to ')}`
      : `sides ${own.width} x ${own.height}`;
    yield `block ${name} is ${figure(width)} x ${figure(height)} in orientation ${ORIENTATIONS[orientation]}, but has ${allowed}`;
  }
  if (!orientations[block].includes(orientation)) {
    yield `block ${name} may not have orientation ${ORIENTATIONS[orientation]}`;
  }
  const sides = ['x', 'y', 'width', 'height'] as const;
  if (fixed && sides.some((key) => Math.abs(pose[key] - fixed[key]) > tolerance)) {
    yield `block ${name} is pre-placed at (${fixed.x}, ${fixed.y}) and has been moved or reshaped`;
  }
  if (!outline) return;
  const { low, high } = margins[block];
  const beyond = [x + width + high[0] - outline.width, y + height + high[1] - outline.height];
  if (Math.max(low[0] - x, low[1] - y, ...beyond) > tolerance) {
    yield `block ${name} lies outside the ${figure(outline.width)} x ${figure(outline.height)} outline`;
  }
}

/** Sweeps from left to right, comparing each block with those that begin before it ends. */
export function* collisions(
  { design, halos, spacing, tolerance }: FloorplanInstance,
  { x, y, width, height }: Floorplan,
  blocks: readonly number[],
): Generator<string> {
  const boxes = blocks
    .map((block) => ({
      block,
      left: x[block] - halos[block][0],
      right: x[block] + width[block] + halos[block][0] + spacing - tolerance,
      bottom: y[block] - halos[block][1],
      top: y[block] + height[block] + halos[block][1] + spacing - tolerance,
    }))
    .sort((a, b) => a.left - b.left);
  for (const [place, box] of boxes.entries()) {
    for (let next = place + 1; next < boxes.length && boxes[next].left < box.right; next++) {
      const other = boxes[next];
      if (other.bottom >= box.top || box.bottom >= other.top) continue;
      const clearance = Math.max(spacing, ...halos[box.block], ...halos[other.block]);
      const [first, second] = [box, other].map(({ block }) => design.blocks[block].name);
      yield `blocks ${first} and ${second} ${clearance > 0 ? 'are too close' : 'overlap'}`;
    }
  }
}
