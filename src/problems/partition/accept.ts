import { NetkilnError } from '../../domain/errors.js';
import { vertexName } from '../../domain/hypergraph.js';
import type { Partition, PartitionInstance } from '../../domain/partition/instance.js';

/** Takes a block for each vertex, in an array or any typed array. */
export function acceptPartition(
  { hypergraph, parts }: PartitionInstance,
  value: unknown,
): Partition {
  const malformed = (reason: string): Error => new NetkilnError('MALFORMED_SOLUTION', reason);
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    throw malformed(`expected an array with the block of each vertex, found ${typeof value}`);
  }
  const blocks = value as ArrayLike<unknown>;
  if (blocks.length !== hypergraph.vertexCount) {
    throw malformed(`${blocks.length} entries for ${hypergraph.vertexCount} vertices`);
  }
  const partition = new Int32Array(blocks.length);
  for (let vertex = 0; vertex < blocks.length; vertex++) {
    const block = blocks[vertex];
    if (typeof block !== 'number' || !Number.isInteger(block) || block < 0 || block >= parts) {
      const name = vertexName(hypergraph, vertex);
      throw malformed(`vertex ${name} is in block ${String(block)}, not one of 0..${parts - 1}`);
    }
    partition[vertex] = block;
  }
  return partition;
}
