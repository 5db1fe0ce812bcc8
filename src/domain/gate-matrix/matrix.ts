/** Which nets touch which gates. A gate is a column of the layout, and a net a horizontal wire. */
export interface GateMatrix {
  readonly netsOf: readonly Int32Array[];
  readonly gatesOf: readonly Int32Array[];
  /** Whether its file plainly had a row for each net. */
  readonly wasTransposed: boolean;
}

/** The gates from left to right. */
export type GateOrder = Int32Array;

/** What a per-net cost sees. */
export interface MatrixNet {
  index: number;
  /** Columns from its first gate to its last: 0 for a net on one gate. */
  length: number;
  pins: number;
}

/** The matrix whose rows, one for each gate, list these nets. */
export function gateMatrixOf(rows: readonly (readonly number[])[], netCount: number): GateMatrix {
  const gatesOf = Array.from({ length: netCount }, (): number[] => []);
  for (const [gate, nets] of rows.entries()) for (const net of nets) gatesOf[net].push(gate);
  const packed = (lists: typeof rows): Int32Array[] => lists.map((list) => Int32Array.from(list));
  return { netsOf: packed(rows), gatesOf: packed(gatesOf), wasTransposed: false };
}

export const transposed = ({ netsOf, gatesOf }: GateMatrix): GateMatrix => ({
  netsOf: gatesOf,
  gatesOf: netsOf,
  wasTransposed: true,
});

/** Where each net begins and ends under an order. A net on no gate has `first > last`. */
export class Spans {
  readonly first: Int32Array;
  readonly last: Int32Array;
  private readonly change: Int32Array;

  constructor(private readonly matrix: GateMatrix) {
    this.first = new Int32Array(matrix.gatesOf.length);
    this.last = new Int32Array(matrix.gatesOf.length);
    this.change = new Int32Array(matrix.netsOf.length + 1);
  }

  of(order: GateOrder): this {
    const { first, last } = this;
    for (let net = 0; net < first.length; net++) {
      first[net] = order.length;
      last[net] = -1;
    }
    for (let column = 0; column < order.length; column++) {
      const nets = this.matrix.netsOf[order[column]];
      for (let pin = 0; pin < nets.length; pin++) {
        if (last[nets[pin]] < 0) first[nets[pin]] = column;
        last[nets[pin]] = column;
      }
    }
    return this;
  }

  length(net: number): number {
    return Math.max(0, this.last[net] - this.first[net]);
  }

  totalLength(): number {
    return this.first.reduce((sum, _, net) => sum + this.length(net), 0);
  }

  /** The most nets over one column, which is the fewest tracks that hold them. */
  tracks(): number {
    const { first, last, change } = this;
    change.fill(0);
    for (let net = 0; net < first.length; net++) {
      if (last[net] < 0) continue;
      change[first[net]]++;
      change[last[net] + 1]--;
    }
    let most = 0;
    for (let column = 0, density = 0; column < change.length; column++) {
      density += change[column];
      if (density > most) most = density;
    }
    return most;
  }
}
