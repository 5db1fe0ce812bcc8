import {
  type BlockLimits,
  FREE,
  type Partition,
  type PartitionInstance,
} from '../../../domain/partition/instance.js';
import type { Random } from '../../random.js';
import { totalTarget } from '../instance.js';
import { MaxHeap } from '../../max-heap.js';
import { repack } from './repack.js';

/** Only a vertex of this many times the mean weight can count as bulky. */
const BULKY_FACTOR = 2;

/** A random partition that keeps to fixed vertices and, if a way is found, to the block limits. */
export function randomPartition(instance: PartitionInstance, random: Random): Partition {
  const partition = fillBlocks(instance, random.permutation(instance.hypergraph.vertexCount));
  repack(instance, partition, random);
  return partition;
}

/**
 * Fills one block after another to its target with the vertices in the given order. Fixed vertices
 * go first, then those too bulky for the balance window, the heaviest to the emptiest block.
 */
export function fillBlocks(instance: PartitionInstance, order: Int32Array): Partition {
  const { vertexCount, vertexWeight } = instance.hypergraph;
  const partition = instance.fixedBlock.slice();
  const room = instance.targetWeight.slice();
  const meanWeight = totalTarget(instance) / vertexCount;
  const bulkyWeight = Math.max(narrowestWindow(instance) / 2, BULKY_FACTOR * meanWeight);
  const bulky: number[] = [];
  for (let index = 0; index < vertexCount; index++) {
    const vertex = order[index];
    if (partition[vertex] !== FREE) room[partition[vertex]] -= vertexWeight[vertex];
    else if (vertexWeight[vertex] > bulkyWeight) bulky.push(vertex);
  }

  const roomiest = new MaxHeap(instance.parts);
  room.forEach((left, block) => roomiest.set(block, left));
  for (const vertex of bulky.sort((a, b) => vertexWeight[b] - vertexWeight[a])) {
    const block = roomiest.top();
    partition[vertex] = block;
    room[block] -= vertexWeight[vertex];
    roomiest.set(block, room[block]);
  }

  let block = 0;
  for (let index = 0; index < vertexCount; index++) {
    const vertex = order[index];
    if (partition[vertex] !== FREE) continue;
    // What one block misses of its target is carried on, so that errors do not pile up in the last.
    for (; block + 1 < instance.parts && room[block] < vertexWeight[vertex] / 2; block++) {
      room[block + 1] += room[block];
    }
    partition[vertex] = block;
    room[block] -= vertexWeight[vertex];
  }
  return partition;
}

/** The smallest gap between a block's two limits. No lighter vertex can step over a window. */
function narrowestWindow({ minWeight, maxWeight }: BlockLimits): number {
  return maxWeight.reduce((gap, max, block) => Math.min(gap, max - minWeight[block]), Infinity);
}
