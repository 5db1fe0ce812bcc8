import { totalVertexWeight, vertexName } from '../hypergraph.js';
import { FREE, type PartitionInstance } from './instance.js';

const sum = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);

/**
 * The arithmetic that rules out every partition, if simple arithmetic does. The full question is
 * bin packing, so an instance that passes may still have no legal solution.
 */
export function whyInfeasible(instance: PartitionInstance): string | undefined {
  const { hypergraph, parts, fixedBlock, minWeight, maxWeight } = instance;
  const { vertexWeight } = hypergraph;
  const total = totalVertexWeight(hypergraph);

  const fixedWeight = new Float64Array(parts);
  let heaviestFree = -1;
  let weightyFree = 0;
  for (let vertex = 0; vertex < hypergraph.vertexCount; vertex++) {
    if (fixedBlock[vertex] !== FREE) {
      fixedWeight[fixedBlock[vertex]] += vertexWeight[vertex];
    } else if (vertexWeight[vertex] > 0) {
      weightyFree++;
      if (heaviestFree < 0 || vertexWeight[vertex] > vertexWeight[heaviestFree]) {
        heaviestFree = vertex;
      }
    }
  }

  for (let block = 0; block < parts; block++) {
    const [least, most] = [minWeight[block], maxWeight[block]];
    if (least > most) {
      return `of the total weight ${total}, block ${block} must hold at least ${least} and at most ${most}; allow more imbalance`;
    }
    if (fixedWeight[block] > most) {
      return `the vertices fixed in block ${block} weigh ${fixedWeight[block]}, but it may hold ${most}`;
    }
  }
  if (sum(maxWeight) < total) {
    return `the vertices weigh ${total}, but the ${parts} blocks may hold ${sum(maxWeight)} in all`;
  }
  const needed = sum(minWeight.map((least, block) => Math.max(least, fixedWeight[block])));
  if (needed > total) {
    return `the ${parts} blocks must hold ${needed} in all, but the vertices weigh ${total}`;
  }
  const room = Math.max(...maxWeight.map((most, block) => most - fixedWeight[block]));
  if (heaviestFree >= 0 && vertexWeight[heaviestFree] > room) {
    const name = vertexName(hypergraph, heaviestFree);
    return `vertex ${name} weighs ${vertexWeight[heaviestFree]}, but no block has room for more than ${room}`;
  }
  const wanting = minWeight.filter((least, block) => least > fixedWeight[block]).length;
  return wanting > weightyFree
    ? `${wanting} blocks need weight, but only ${weightyFree} free vertices have any`
    : undefined;
}
