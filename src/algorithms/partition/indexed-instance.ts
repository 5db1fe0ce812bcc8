import { type Incidence, incidenceOf } from '../../domain/hypergraph.js';
import type { BlockLimits, PartitionInstance } from '../../domain/partition/instance.js';
import type { Control } from '../control.js';

/** `cut` charges a net once if it touches several blocks; `km1` for each block after the first. */
export type Metric = 'cut' | 'km1';

/** An instance as the partitioners work on it: with the nets of each vertex and a cost to lower. */
export interface IndexedInstance extends PartitionInstance, Incidence {
  readonly metric: Metric;
}

/** The part of a run's control that one thread's search needs. */
export type Search = Pick<Control, 'random' | 'shouldStop'>;

/** A loop over vertices or moves asks whether to stop when `(step & POLL_MASK) === POLL_MASK`. */
export const POLL_MASK = 1023;

/** A net with more pins says too little about where its pins belong to be worth following. */
export const LARGE_NET = 200;

/** Keeps only what the partitioners read, so that every instance has one shape and no names. */
export function indexInstance(instance: PartitionInstance, metric: Metric): IndexedInstance {
  const { vertexCount, netCount, netStart, pinVertex, vertexWeight, netWeight } =
    instance.hypergraph;
  const hypergraph = { vertexCount, netCount, netStart, pinVertex, vertexWeight, netWeight };
  const { vertexStart, incidentNet } = incidenceOf(hypergraph);
  const { parts, fixedBlock, targetWeight, minWeight, maxWeight } = instance;
  return {
    hypergraph,
    parts,
    fixedBlock,
    targetWeight,
    minWeight,
    maxWeight,
    vertexStart,
    incidentNet,
    metric,
  };
}

/** The weight of all blocks together, found without a pass over the vertices. */
export function totalTarget({ targetWeight }: BlockLimits): number {
  return Math.round(targetWeight.reduce((sum, weight) => sum + weight, 0));
}

/** The smallest gap between a block's two limits. No lighter vertex can step over a window. */
export function narrowestWindow({ minWeight, maxWeight }: BlockLimits): number {
  return maxWeight.reduce((gap, max, block) => Math.min(gap, max - minWeight[block]), Infinity);
}

/** Limits for two blocks that share `total`, from those of the first. */
export function bisectionLimits(
  total: number,
  min: number,
  target: number,
  max: number,
): BlockLimits {
  return {
    targetWeight: Float64Array.of(target, total - target),
    minWeight: Float64Array.of(min, total - max),
    maxWeight: Float64Array.of(max, total - min),
  };
}
