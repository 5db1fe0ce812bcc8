import type { GateMatrix, GateOrder } from '../../domain/gate-matrix/matrix.js';

/**
 * A quick order for a matrix of any size. A sweep that starts in the middle of a long circuit has two
 * fronts, so a second one starts where the first has ended.
 */
export function sweptOrder(matrix: GateMatrix): GateOrder {
  const first = sweep(matrix, Int32Array.from(matrix.netsOf.keys()));
  return sweep(matrix, first.reverse());
}

/** Always finishes the open net whose gates open fewest others. With none open, it takes the next seed. */
function sweep({ netsOf, gatesOf }: GateMatrix, seeds: GateOrder): GateOrder {
  const laid = new Set<number>();
  const open = new Set<number>();
  const gatesLeft = Int32Array.from(gatesOf, ({ length }) => length);
  /** For each gate, its nets that have not begun. */
  const fresh = Int32Array.from(netsOf, ({ length }) => length);
  const lay = (gate: number): void => {
    if (laid.has(gate)) return;
    laid.add(gate);
    for (const net of netsOf[gate]) {
      if (!open.has(net)) for (const other of gatesOf[net]) fresh[other]--;
      open.add(net);
      if (--gatesLeft[net] === 0) open.delete(net);
    }
  };
  for (const seed of seeds) {
    lay(seed);
    while (open.size > 0) {
      let [chosen, least] = [0, Infinity];
      for (const net of open) {
        const opens = gatesOf[net].reduce((sum, gate) => sum + fresh[gate], 0);
        if (opens < least) [chosen, least] = [net, opens];
        if (least === 0) break;
      }
      gatesOf[chosen].forEach(lay);
    }
  }
  return Int32Array.from(laid);
}
