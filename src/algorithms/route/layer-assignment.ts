import type { Mesh } from '../../domain/route/grid.js';
import type { Routes } from '../../domain/route/routes.js';
import type { Board } from './board.js';

/** Nets are told apart by urgency to this precision, so that one number can sort them. */
const URGENCY_GRAIN = 1e-5;

/**
 * Lifts the trees of a projection onto the real layers of an empty board. The nets with least wire
 * for each pin go first, since they lose most by climbing.
 */
export function assignLayers(board: Board, flat: Mesh, { first, count, steps }: Routes): void {
  const { netCount, netStart } = board.mesh;
  const keys = new Float64Array(netCount);
  for (let net = 0; net < netCount; net++) {
    const urgency = (board.costs.via[net] * (netStart[net + 1] - netStart[net])) / (1 + count[net]);
    keys[net] = Math.round(urgency / URGENCY_GRAIN) * netCount + net;
  }
  keys.sort();
  board.give(steps);
  for (let at = netCount - 1; at >= 0; at--) {
    const net = keys[at] % netCount;
    if (count[net] > 0)
      board.kernels.liftNet(net, flat.pinNode[flat.netStart[net]], first[net], count[net]);
  }
}
