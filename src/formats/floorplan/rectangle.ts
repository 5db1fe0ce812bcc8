import { boundsOf, type Box, type Point } from '../../domain/place/geometry.js';

/** The box that a polygon is, if its corners are just those of a box. */
export function rectangleOf(corners: readonly Point[]): Box | undefined {
  const distinct = (values: unknown[]): number => new Set(values).size;
  const isBox =
    distinct(corners.map(String)) === 4 &&
    distinct(corners.map(([x]) => x)) === 2 &&
    distinct(corners.map(([, y]) => y)) === 2;
  return isBox ? boundsOf(corners) : undefined;
}
