import { copyPlacement, type Placement } from '../../../domain/place/placement.js';
import type { Random } from '../../random.js';
import type { Arrangement } from '../rows/arrangement.js';

/**
 * Partially mapped crossover (Goldberg and Lingle, 1985) of two legal placements. The string of slots
 * is the sites, row after row, with free ones as the dummy cells. Between two cuts the child has the
 * father's cells, and each cell that they displace takes the slot that its displacer left. Widths
 * differ, so the child still has to be legalised.
 */
export function partiallyMapped(
  arrangement: Arrangement,
  mother: Placement,
  father: Placement,
  random: Random,
): Placement {
  const { sites, span } = arrangement;
  const { floor } = sites;
  const child = copyPlacement(mother);
  const cells = arrangement.cells.filter((cell) => !arrangement.isPad(cell));
  const slotOf = ({ x, y }: Placement, cell: number): number =>
    sites.siteAt(floor.nearestLevel(y[cell]), x[cell] + (span[cell] * floor.step) / 2);

  const holder = new Int32Array(sites.first[floor.segments.length]).fill(-1);
  const hold = (cell: number, owner: number): void => {
    const first = slotOf(child, cell) - (span[cell] >> 1);
    holder.fill(owner, Math.max(0, first), first + span[cell]);
  };
  for (const cell of cells) hold(cell, cell);

  const [from, to] = [random.int(holder.length), random.int(holder.length)].sort((a, b) => a - b);
  for (const cell of cells) {
    const slot = slotOf(father, cell);
    if (slot < from || slot > to) continue;
    hold(cell, -1);
    const displaced = holder[slot];
    if (displaced >= 0) {
      hold(displaced, -1);
      child.x[displaced] = child.x[cell];
      child.y[displaced] = child.y[cell];
      hold(displaced, displaced);
    }
    child.x[cell] = father.x[cell];
    child.y[cell] = father.y[cell];
    child.orientation[cell] = father.orientation[cell];
    hold(cell, cell);
  }
  return child;
}
