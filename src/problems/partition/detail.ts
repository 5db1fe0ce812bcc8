import { netName } from '../../domain/hypergraph.js';
import { packNames, type PackedNames } from '../../domain/names.js';
import {
  blockWeights,
  netConnectivity,
  type BlockLimits,
  type Partition,
  type PartitionInstance,
} from '../../domain/partition/instance.js';

/** A partition with all that the API says about it, so that serving it needs no circuit. */
export interface PartitionDetail extends BlockLimits {
  readonly blockWeight: Float64Array;
  /** The vertices of block `b` are `members[blockStart[b]]` up to `members[blockStart[b + 1]]`. */
  readonly blockStart: Int32Array;
  readonly members: Int32Array;
  readonly partition: Partition;
  readonly vertexWeight: Float64Array;
  readonly vertexNames: PackedNames | undefined;
  readonly cutNets: {
    readonly index: Int32Array;
    readonly names: PackedNames;
    readonly weight: Float64Array;
    readonly pins: Int32Array;
    readonly blocks: Int32Array;
  };
}

export function partitionDetail(
  instance: PartitionInstance,
  partition: Partition,
): PartitionDetail {
  const { hypergraph, parts, targetWeight, minWeight, maxWeight } = instance;
  const { netStart, netWeight, vertexWeight, vertexNames } = hypergraph;

  const blockStart = new Int32Array(parts + 1);
  for (const block of partition) blockStart[block + 1]++;
  for (let block = 0; block < parts; block++) blockStart[block + 1] += blockStart[block];
  const next = blockStart.slice();
  const members = new Int32Array(partition.length);
  partition.forEach((block, vertex) => (members[next[block]++] = vertex));

  const connectivity = netConnectivity(instance, partition);
  const cut = connectivity.map((_, net) => net).filter((net) => connectivity[net] > 1);
  return {
    targetWeight,
    minWeight,
    maxWeight,
    blockWeight: blockWeights(instance, partition),
    blockStart,
    members,
    partition,
    vertexWeight,
    vertexNames: vertexNames && packNames(vertexNames),
    cutNets: {
      index: cut,
      names: packNames(Array.from(cut, (net) => netName(hypergraph, net))),
      weight: Float64Array.from(cut, (net) => netWeight[net]),
      pins: cut.map((net) => netStart[net + 1] - netStart[net]),
      blocks: cut.map((net) => connectivity[net]),
    },
  };
}
