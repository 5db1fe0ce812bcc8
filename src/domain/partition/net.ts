/**
 * A net, as a per-net cost sees it. One object stands for each net in turn, so read it and let it
 * go. Whoever evaluates sets `index` and `blocks`; the rest follows from `index`.
 */
export interface PartitionNet {
  index: number;
  /** How many blocks the net touches. */
  blocks: number;
  readonly pins: number;
  readonly weight: number;
  /** Transitions a clock cycle. Needs a netlist. */
  readonly activity: number;
  /** 1 on the critical path of the unpartitioned circuit, less with more slack. Needs a netlist. */
  readonly criticality: number;
}

/** One vertex changing blocks. A swap is two of these. */
export interface Relocation {
  readonly vertex: number;
  readonly from: number;
  readonly to: number;
}
