import { Hypergraph } from './hypergraph';
import { blank, Doubles, Ints, sumOf } from './memory';

/** In `fixedBlock`, a vertex that may lie in any block. */
export const FREE: i32 = -1;
/** No vertex, block or side. */
export const NONE: i32 = -1;

/** What each block should and may weigh. */
export class Limits {
  constructor(
    public readonly target: Doubles,
    public readonly min: Doubles,
    public readonly max: Doubles,
  ) {}

  /** Limits for two blocks that share `total`, from those of the first. */
  static ofBisection(total: f64, min: f64, target: f64, max: f64): Limits {
    return new Limits(pair(target, total - target), pair(min, total - max), pair(max, total - min));
  }

  /** The weight of all blocks together. */
  get total(): f64 {
    return nearest(sumOf(this.target));
  }

  /** The smallest gap between a block's two limits. No lighter vertex can step over a window. */
  get narrowestWindow(): f64 {
    let gap: f64 = Infinity;
    for (let block = 0; block < this.max.length; block++) {
      gap = min(gap, this.max[block] - this.min[block]);
    }
    return gap;
  }
}

function pair(first: f64, second: f64): Doubles {
  const values = blank<f64>(2);
  values[0] = first;
  values[1] = second;
  return values;
}

/** A hypergraph to divide. */
export class Instance {
  constructor(
    public readonly graph: Hypergraph,
    public readonly fixedBlock: Ints,
    public readonly limits: Limits,
    /** Whether a net costs its weight for each block after its first (`km1`), or once (`cut`). */
    public readonly countsBlocks: bool,
  ) {}

  get parts(): i32 {
    return this.limits.target.length;
  }

  get vertexCount(): i32 {
    return this.graph.vertexCount;
  }
}
