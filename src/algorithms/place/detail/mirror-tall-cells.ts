import { MIRRORED } from '../../../domain/place/geometry.js';
import type { PlaceInstance } from '../../../domain/place/instance.js';
import { netBox, type Placement } from '../../../domain/place/placement.js';
import { isTallCell } from '../rows/seating.js';

/** One pin seldom decides the length of a net with more than these. */
const MAX_PINS = 64;

/** Mirrors each tall cell that may be, if that shortens its nets. It covers the same sites either way. */
export function mirrorTallCells(
  { layout, mayMirror }: PlaceInstance,
  placement: Placement,
  netWeight: Float64Array,
): void {
  const { netCount, netStart, pinCell, cellRules } = layout;
  const netsOf = new Map<number, Set<number>>();
  for (let net = 0; net < netCount; net++) {
    if (netStart[net + 1] - netStart[net] > MAX_PINS) continue;
    for (const cell of pinCell.subarray(netStart[net], netStart[net + 1])) {
      const { halo, outline } = cellRules?.get(cell) ?? {};
      if (mayMirror[cell] && isTallCell(layout, cell) && !halo && !outline)
        netsOf.set(cell, (netsOf.get(cell) ?? new Set<number>()).add(net));
    }
  }
  const widthOf = (nets: Set<number>): number =>
    [...nets].reduce((sum, net) => {
      const { left, right } = netBox(layout, placement, net);
      return sum + netWeight[net] * (right - left);
    }, 0);
  for (const [cell, nets] of netsOf) {
    const before = widthOf(nets);
    placement.orientation[cell] ^= MIRRORED;
    if (widthOf(nets) >= before) placement.orientation[cell] ^= MIRRORED;
  }
}
