import { type IndexedInstance, type Search } from '../../indexed-instance.js';
import { findClusters, volumesOf } from './clustering.js';
import { carryDown, contract, type Level } from './level.js';

/** Coarsening aims at this many vertices for each block. */
const COARSEST_PER_BLOCK = 80;
/** A cluster may weigh this many times the mean vertex of the coarsest level. */
const CLUSTER_WEIGHT_FACTOR = 1.2;
/** The refinements of that bound, which depends on itself. */
const BOUND_ROUNDS = 3;
/** To join a cluster of n mean vertices, a vertex needs n times this share of its ties there. */
const TIE_SHARE = 0.03;
/** A level must have this many times fewer vertices than the last. */
const MIN_SHRINK = 1.2;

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
  if (search.shouldStop()) return levels;
  const maxWeight = maxClusterWeight(instance);
  let group = labellings.reduce(overlay, instance.fixedBlock);
  let fine = instance;
  let tieShare = TIE_SHARE;
  while (group.length > MIN_SHRINK * size) {
    const volume = volumesOf(fine.hypergraph);
    const resolution = tieShare * group.length;
    const rule = { group, maxWeight, minCount: size, volume, resolution, sweeps: 1 };
    const label = findClusters(fine, rule, search);
    if (search.shouldStop()) break;
    const level = contract(fine, label);
    const count = level.coarse.hypergraph.vertexCount;
    if (count * MIN_SHRINK <= group.length) {
      levels.push(level);
      group = carryDown(level.image, group, count);
      fine = level.coarse;
    } else if (tieShare > 0) {
      // Strong ties have run out: go on with any.
      tieShare = 0;
    } else {
      break;
    }
  }
  return levels;
}

/** A vertex above the bound counts only as much as a cluster, lest macros coarsen all the rest. */
function maxClusterWeight(instance: IndexedInstance): number {
  const { vertexWeight } = instance.hypergraph;
  let bound = Infinity;
  for (let round = 0; round < BOUND_ROUNDS; round++) {
    let total = 0;
    for (let vertex = 0; vertex < vertexWeight.length; vertex++)
      total += Math.min(bound, vertexWeight[vertex]);
    bound = (CLUSTER_WEIGHT_FACTOR * total) / coarsestSize(instance);
  }
  return bound;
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
