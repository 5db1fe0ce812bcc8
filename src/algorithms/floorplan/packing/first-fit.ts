import type { Boxes } from '../../../domain/floorplan/floorplan.js';
import type { Control } from '../../control.js';
import { Cluster } from '../cluster.js';
import type { Shapes } from '../shapes.js';
import { AreaSearch } from './area-search.js';

/** Packings to try, times the square of the number of blocks: a few hundredths of a second. */
const WORK = 2e6;
const MAX_TRIALS = 5000;

/** A quick packing without overlap, which fits any outline that is not tight. It ignores a stop. */
export function firstFit(shapes: Shapes, { random }: Pick<Control, 'random'>): Boxes {
  const { movable, count, area, instance } = shapes;
  if (movable.length < count) {
    const cluster = new Cluster(shapes);
    for (const block of movable.toSorted((a, b) => area[b] - area[a])) cluster.add(block, 0);
    return cluster.boxes;
  }
  const search = new AreaSearch(shapes, random, () => false);
  return instance.outline
    ? search.fit(shapes.room, Math.min(MAX_TRIALS, WORK / count ** 2))
    : search.fit({ width: shapes.frame(shapes.totalArea).width, height: Infinity }, 0);
}
