import { vertexName } from '../../domain/hypergraph.js';
import type { Partition, PartitionInstance } from '../../domain/partition/instance.js';
import { acceptIndices } from '../accept-indices.js';

export function acceptPartition(
  { hypergraph, parts }: PartitionInstance,
  value: unknown,
): Partition {
  return acceptIndices(value, {
    kind: 'block',
    item: 'vertex',
    count: hypergraph.vertexCount,
    bound: parts,
    name: (vertex) => vertexName(hypergraph, vertex),
  });
}
