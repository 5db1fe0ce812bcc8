import { FREE, type Partition } from '../../../domain/partition/instance.js';
import { type IndexedInstance, POLL_MASK, type Search } from '../indexed-instance.js';
import { KWayMover } from '../moves/k-way-mover.js';
import { BlockLoads } from './block-loads.js';
import { repack } from './repack.js';

/** Any move must lower the excess by at least this, the unit of weight. */
const MUST_REPAIR = -1;

/**
 * Makes a partition legal in place, if a way is found, at little cost: fixed vertices go to their
 * blocks, then the cheapest moves that bring blocks towards their limits are made.
 */
export function rebalance(instance: IndexedInstance, partition: Partition, search: Search): void {
  const { fixedBlock } = instance;
  for (let vertex = 0; vertex < partition.length; vertex++) {
    if (fixedBlock[vertex] !== FREE) partition[vertex] = fixedBlock[vertex];
  }
  if (new BlockLoads(instance, partition).excess === 0) return;
  if (!search.shouldStop()) shedExcess(instance, partition, search);
  repack(instance, partition, search.random);
}

/** Makes the moves of highest gain that lower the excess, until none is left. */
export function shedExcess(instance: IndexedInstance, partition: Partition, search: Search): void {
  const mover = new KWayMover(instance, partition, () => MUST_REPAIR);
  const { loads } = mover;
  for (let before = Infinity; loads.excess > 0 && loads.excess < before;) {
    before = loads.excess;
    mover.startPass();
    for (let vertex = 0; vertex < partition.length; vertex++) {
      if ((vertex & POLL_MASK) === POLL_MASK && search.shouldStop()) return;
      mover.offer(vertex);
    }
    for (let step = 0; loads.excess > 0 && mover.moveBest(); step++) {
      if ((step & POLL_MASK) === POLL_MASK && search.shouldStop()) return;
    }
  }
}
