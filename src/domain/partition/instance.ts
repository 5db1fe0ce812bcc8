import type { Hypergraph } from '../hypergraph.js';

/** In `fixedBlock`, a vertex that may lie in any block. */
export const FREE = -1;

/** What each block should and may weigh. The limits are integers, both ends included. */
export interface BlockLimits {
  readonly targetWeight: Float64Array;
  readonly minWeight: Float64Array;
  readonly maxWeight: Float64Array;
}

/** A hypergraph to divide into `parts` blocks. */
export interface PartitionInstance extends BlockLimits {
  readonly hypergraph: Hypergraph;
  readonly parts: number;
  /** For each vertex, the block that it must lie in, or `FREE`. */
  readonly fixedBlock: Int32Array;
  /** Set if the checker allows more than the limits that a search should keep to. */
  readonly accepted?: Omit<BlockLimits, 'targetWeight'>;
}

/** The block of each vertex, counted from 0. */
export type Partition = Int32Array;

export function blockWeights(instance: PartitionInstance, partition: Partition): Float64Array {
  const weights = new Float64Array(instance.parts);
  const { vertexWeight } = instance.hypergraph;
  for (let vertex = 0; vertex < partition.length; vertex++) {
    weights[partition[vertex]] += vertexWeight[vertex];
  }
  return weights;
}

/** For each net, the number of blocks that it touches. */
export function netConnectivity(instance: PartitionInstance, partition: Partition): Int32Array {
  const { netCount, netStart, pinVertex } = instance.hypergraph;
  const connectivity = new Int32Array(netCount);
  const lastNet = new Int32Array(instance.parts).fill(-1);
  for (let net = 0; net < netCount; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const block = partition[pinVertex[pin]];
      if (lastNet[block] !== net) connectivity[net]++;
      lastNet[block] = net;
    }
  }
  return connectivity;
}
