import { shouldStop } from '../host';
import { Instance } from '../instance';
import { blank, Ints, markMemory, release } from '../memory';
import { findClusters, volumesOf } from './clustering';
import { contract, Level, renumber } from './level';

/** Coarsening aims at this many vertices for each block. */
const COARSEST_PER_BLOCK: i32 = 80;
/** A cluster may weigh this many times the mean vertex of the coarsest level. */
const CLUSTER_WEIGHT_FACTOR: f64 = 1.2;
/** The refinements of that bound, which depends on itself. */
const BOUND_ROUNDS: i32 = 3;
/** To join a cluster of n mean vertices, a vertex needs n times this share of its ties there. */
const TIE_SHARE: f64 = 0.06;
/** A level must have this many times fewer vertices than the last. */
const MIN_SHRINK: f64 = 1.2;

export function coarsestSize(instance: Instance): i32 {
  return COARSEST_PER_BLOCK * instance.parts;
}

/** Ever coarser forms of an instance. Vertices merge only if they agree in being fixed. */
export class Hierarchy {
  /** The finest first. */
  readonly levels: Level[] = [];
  /** Only vertices of `coarsest` with the same number here may merge. */
  private group: Ints;
  private readonly maxWeight: f64;
  private tieShare: f64 = TIE_SHARE;

  constructor(public coarsest: Instance) {
    this.group = coarsest.fixedBlock;
    this.maxWeight = maxClusterWeight(coarsest);
  }

  /** From now on, keeps apart the vertices of `coarsest` whose labels differ. */
  respect(label: Ints): void {
    const before = this.group;
    const group = blank<i32>(label.length);
    const mark = markMemory();
    const groupOfPair = new Map<i64, i32>();
    for (let vertex = 0; vertex < label.length; vertex++) {
      const pair = (i64(before[vertex]) << 32) + label[vertex];
      if (!groupOfPair.has(pair)) groupOfPair.set(pair, groupOfPair.size);
      group[vertex] = groupOfPair.get(pair);
    }
    release(mark);
    this.group = group;
  }

  /** Adds levels down to about `size` vertices, but no more than `most`; fewer after a stop. */
  coarsen(size: i32, most: i32 = i32.MAX_VALUE): void {
    while (this.levels.length < most && this.coarsest.vertexCount > MIN_SHRINK * size) {
      const fine = this.coarsest;
      const image = findClusters(fine.graph, {
        group: this.group,
        volume: volumesOf(fine.graph),
        maxWeight: this.maxWeight,
        minCount: size,
        resolution: this.tieShare * fine.vertexCount,
        sweeps: 1,
      });
      if (shouldStop()) return;
      const count = renumber(image);
      if (MIN_SHRINK * count <= fine.vertexCount) {
        const level = contract(fine, image, count);
        this.levels.push(level);
        this.group = level.carryDown(this.group);
        this.coarsest = level.coarse;
      } else if (this.tieShare > 0) {
        // Strong ties have run out: go on with any.
        this.tieShare = 0;
      } else {
        return;
      }
    }
  }

  /** Gives each coarsest vertex the value that its members in the finest instance share. */
  carryDown(value: Ints): Ints {
    for (let depth = 0; depth < this.levels.length; depth++) {
      value = this.levels[depth].carryDown(value);
    }
    return value;
  }
}

/** A vertex above the bound counts only as much as a cluster, lest macros coarsen all the rest. */
function maxClusterWeight(instance: Instance): f64 {
  const vertexWeight = instance.graph.vertexWeight;
  let bound: f64 = Infinity;
  for (let round = 0; round < BOUND_ROUNDS; round++) {
    let total: f64 = 0;
    for (let vertex = 0; vertex < vertexWeight.length; vertex++) {
      total += vertexWeight[vertex] < bound ? vertexWeight[vertex] : bound;
    }
    bound = (CLUSTER_WEIGHT_FACTOR * total) / coarsestSize(instance);
  }
  return bound;
}
