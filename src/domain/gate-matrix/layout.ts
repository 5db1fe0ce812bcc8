import { Spans, type GateMatrix, type GateOrder } from './matrix.js';

export interface MatrixWire {
  readonly net: number;
  readonly track: number;
  /** The columns of its contacts, from left to right. */
  readonly columns: readonly number[];
}

export interface MatrixLayout {
  readonly order: readonly number[];
  readonly tracks: number;
  /** By net, without the nets that touch no gate. */
  readonly wires: readonly MatrixWire[];
}

/** Assigns tracks by the left-edge method (Hashimoto and Stevens, 1971), which needs the fewest. */
export function matrixLayoutOf(matrix: GateMatrix, order: GateOrder): MatrixLayout {
  const { first, last } = new Spans(matrix).of(order);
  const contacts = matrix.gatesOf.map((): number[] => []);
  for (const [column, gate] of order.entries()) {
    for (const net of matrix.netsOf[gate]) contacts[net].push(column);
  }
  const busyUntil: number[] = [];
  const wires = [...contacts.keys()]
    .filter((net) => last[net] >= 0)
    .sort((a, b) => first[a] - first[b])
    .map((net) => {
      const free = busyUntil.findIndex((column) => column < first[net]);
      const track = free < 0 ? busyUntil.length : free;
      busyUntil[track] = last[net];
      return { net, track, columns: contacts[net] };
    });
  return {
    order: [...order],
    tracks: busyUntil.length,
    wires: wires.sort((a, b) => a.net - b.net),
  };
}
