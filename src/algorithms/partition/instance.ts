import { type Incidence, incidenceOf } from '../../domain/hypergraph.js';
import type { BlockLimits, PartitionInstance } from '../../domain/partition/instance.js';
import type { Control } from '../control.js';

/** `cut` charges a net once if it touches several blocks; `km1` for each block after the first. */
export type Metric = 'cut' | 'km1';

/** An instance with the cost that FM and flows are to lower. */
export interface CostedInstance extends PartitionInstance {
  readonly metric: Metric;
}

/** One with the nets of each vertex as well. */
export type IndexedInstance = CostedInstance & Incidence;

/** The part of a run's control that one thread's search needs. */
export type Search = Pick<Control, 'random' | 'shouldStop'>;

/** Leaves out the names, which other threads would have to copy. */
export function withMetric(instance: PartitionInstance, metric: Metric): CostedInstance {
  const hypergraph = { ...instance.hypergraph, vertexNames: undefined, netNames: undefined };
  return { ...instance, hypergraph, metric };
}

export function indexInstance(instance: PartitionInstance, metric: Metric): IndexedInstance {
  return { ...withMetric(instance, metric), ...incidenceOf(instance.hypergraph) };
}

/** The weight of all blocks together, found without a pass over the vertices. */
export function totalTarget({ targetWeight }: BlockLimits): number {
  return Math.round(targetWeight.reduce((sum, weight) => sum + weight, 0));
}
