import { type IndexedInstance, type Search, totalTarget } from '../../indexed-instance.js';
import { findClusters } from './clustering.js';
import { carryDown, contract, type Level } from './level.js';

/** Coarsening aims at this many vertices for each block. */
const COARSEST_PER_BLOCK = 80;
/** A cluster may weigh this many times the mean vertex of the coarsest level. */
const CLUSTER_WEIGHT_FACTOR = 2;
/** One level has at most this many times fewer vertices than the last, and at least that many. */
const MAX_SHRINK = 3;
const MIN_SHRINK = 1.1;

export function coarsestSize({ parts }: IndexedInstance): number {
  return COARSEST_PER_BLOCK * parts;
}

/**
 * Levels from `instance` down to about `size` vertices, finest first; fewer after a stop. Vertices
 * are merged only if they agree in being fixed and in each of the `labellings`.
 */
export function coarsen(
  instance: IndexedInstance,
  labellings: readonly Int32Array[],
  size: number,
  search: Search,
): Level[] {
  const levels: Level[] = [];
  const maxWeight = (CLUSTER_WEIGHT_FACTOR * totalTarget(instance)) / coarsestSize(instance);
  let group = labellings.reduce(overlay, instance.fixedBlock);
  let fine = instance;
  while (group.length > MIN_SHRINK * size && !search.shouldStop()) {
    const minCount = Math.max(size, Math.ceil(group.length / MAX_SHRINK));
    const leader = findClusters(fine, { group, maxWeight, minCount }, search);
    if (search.shouldStop()) break;
    const level = contract(fine, leader);
    const count = level.coarse.hypergraph.vertexCount;
    if (count * MIN_SHRINK > group.length) break;
    levels.push(level);
    group = carryDown(level.image, group, count);
    fine = level.coarse;
  }
  return levels;
}

/** Labels that are equal where both `first` and `second` are. Labels lie from -1 to below 2^26. */
function overlay(first: Int32Array, second: Int32Array): Int32Array {
  const span = second.reduce((most, label) => Math.max(most, label), 0) + 2;
  const labelOfPair = new Map<number, number>();
  return first.map((label, vertex) => {
    const pair = label * span + second[vertex];
    const known = labelOfPair.get(pair);
    if (known !== undefined) return known;
    labelOfPair.set(pair, labelOfPair.size);
    return labelOfPair.size - 1;
  });
}
