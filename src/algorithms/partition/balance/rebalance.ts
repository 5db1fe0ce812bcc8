import { FREE, type Partition } from '../../../domain/partition/instance.js';
import type { CostedInstance, Search } from '../instance.js';
import { Kernels } from '../kernels/kernels.js';
import { BlockLoads } from './block-loads.js';
import { repack } from './repack.js';

/**
 * Makes a partition legal in place, if a way is found, at little cost: fixed vertices go to their
 * blocks, then the cheapest moves that bring blocks towards their limits are made.
 */
export function rebalance(instance: CostedInstance, partition: Partition, search: Search): void {
  const { fixedBlock } = instance;
  for (let vertex = 0; vertex < partition.length; vertex++) {
    if (fixedBlock[vertex] !== FREE) partition[vertex] = fixedBlock[vertex];
  }
  if (new BlockLoads(instance, partition).excess === 0) return;
  if (!search.shouldStop()) new Kernels(instance, search).shed(partition);
  repack(instance, partition, search.random);
}
