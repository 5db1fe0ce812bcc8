import { vertexName } from '../hypergraph.js';
import { blockWeights, FREE, type Partition, type PartitionInstance } from './instance.js';

/** Every constraint that a partition breaks: block limits first, then fixed vertices. */
export function* partitionViolations(
  instance: PartitionInstance,
  partition: Partition,
): Generator<string> {
  const { hypergraph, fixedBlock } = instance;
  const { minWeight, maxWeight } = instance.accepted ?? instance;
  for (const [block, weight] of blockWeights(instance, partition).entries()) {
    if (weight < minWeight[block] || weight > maxWeight[block]) {
      yield `block ${block} weighs ${weight}, outside ${minWeight[block]}..${maxWeight[block]}`;
    }
  }
  for (let vertex = 0; vertex < partition.length; vertex++) {
    const required = fixedBlock[vertex];
    if (required !== FREE && partition[vertex] !== required) {
      const name = vertexName(hypergraph, vertex);
      yield `vertex ${name} is fixed in block ${required} but lies in block ${partition[vertex]}`;
    }
  }
}
