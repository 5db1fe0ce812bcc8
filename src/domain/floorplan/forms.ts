import { SIDEWAYS } from '../place/geometry.js';
import type { Implementation } from './design.js';
import { paddingOf, type FloorplanInstance } from './instance.js';

/** The share by which a soft block's area and aspect ratio may stray, as files round them. */
const SOFT_TOLERANCE = 1e-3;

/** Shapes that a block may take as placed: any width in the range, with this area. */
export interface Form {
  readonly area: number;
  readonly minWidth: number;
  readonly maxWidth: number;
}

/** Whether an implementation, upright or on its side, can have these sides. */
export function canTake(
  { width, height, area, aspect }: Implementation,
  sideways: boolean,
  placedWidth: number,
  placedHeight: number,
  tolerance: number,
): boolean {
  const own = sideways ? placedHeight : placedWidth;
  const other = sideways ? placedWidth : placedHeight;
  if (!aspect) return Math.abs(own - width) <= tolerance && Math.abs(other - height) <= tolerance;
  return (
    Math.abs(own * other - area) <= SOFT_TOLERANCE * area &&
    own / other >= aspect[0] * (1 - SOFT_TOLERANCE) &&
    own / other <= aspect[1] * (1 + SOFT_TOLERANCE)
  );
}

/** The forms of one implementation. Upright and sideways are one form where their ranges meet. */
function implementationForms(
  { width, height, area, aspect }: Implementation,
  orientations: readonly number[],
): Form[] {
  const [minWidth, maxWidth] = aspect?.map((ratio) => Math.sqrt(area * ratio)) ?? [width, width];
  const upright = { area, minWidth, maxWidth };
  if (!orientations.some((orientation) => orientation & SIDEWAYS)) return [upright];
  const turned = aspect
    ? { area, minWidth: area / maxWidth, maxWidth: area / minWidth }
    : { area, minWidth: height, maxWidth: height };
  if (turned.minWidth > maxWidth || turned.maxWidth < minWidth) return [upright, turned];
  const least = Math.min(minWidth, turned.minWidth);
  return [{ area, minWidth: least, maxWidth: Math.max(maxWidth, turned.maxWidth) }];
}

export function formsOf({ design, orientations }: FloorplanInstance, block: number): Form[] {
  const { implementations, fixed } = design.blocks[block];
  if (!fixed)
    return implementations.flatMap((own) => implementationForms(own, orientations[block]));
  return [{ area: fixed.width * fixed.height, minWidth: fixed.width, maxWidth: fixed.width }];
}

/** The forms of a block, narrowed to the shapes that fit the outline with their halo. */
export function fittingForms(instance: FloorplanInstance, block: number): Form[] {
  const { outline = { width: Infinity, height: Infinity }, margins, tolerance } = instance;
  const [padX, padY] = paddingOf(margins[block]);
  const roomWidth = outline.width - padX;
  const roomHeight = outline.height - padY;
  return formsOf(instance, block).flatMap(({ area, minWidth, maxWidth }) => {
    const least = Math.min(maxWidth, Math.max(minWidth, area / roomHeight));
    if (least > roomWidth + tolerance || area / least > roomHeight + tolerance) return [];
    return { area, minWidth: least, maxWidth: Math.max(least, Math.min(maxWidth, roomWidth)) };
  });
}
