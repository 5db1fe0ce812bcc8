import type { BlockLimits } from '../../../../domain/partition/instance.js';
import { type IndexedInstance, indexInstance, totalTarget } from '../../indexed-instance.js';
import { contractNets } from '../contract-nets.js';

/** On a coarse level a block may miss its target by at least this many mean vertices. */
const COARSE_SLACK = 1;

/** One step of coarsening: vertex `v` of `fine` is part of vertex `image[v]` of `coarse`. */
export interface Level {
  readonly fine: IndexedInstance;
  readonly coarse: IndexedInstance;
  readonly image: Int32Array;
}

/** Merges the vertices that have the same label, a number below the count of vertices. */
export function contract(fine: IndexedInstance, label: Int32Array): Level {
  const image = new Int32Array(label.length);
  const count = renumber(label, image);
  const vertexWeight = sumByImage(image, fine.hypergraph.vertexWeight, count);
  const hypergraph = contractNets(fine.hypergraph, image, vertexWeight);
  const fixedBlock = carryDown(image, fine.fixedBlock, count);
  const coarse = { ...fine, hypergraph, fixedBlock, ...widenedLimits(fine, count) };
  return { fine, image, coarse: indexInstance(coarse, fine.metric) };
}

/** Limits that clusters can meet without giving up a good cut; finer levels tighten them again. */
function widenedLimits(limits: BlockLimits, vertexCount: number): BlockLimits {
  const { targetWeight, minWeight, maxWeight } = limits;
  const slack = (COARSE_SLACK * totalTarget(limits)) / vertexCount;
  return {
    targetWeight,
    minWeight: minWeight.map((min, block) => Math.min(min, Math.ceil(targetWeight[block] - slack))),
    maxWeight: maxWeight.map((max, block) =>
      Math.max(max, Math.floor(targetWeight[block] + slack)),
    ),
  };
}

/** Gives each fine vertex the value of its cluster. */
export function project({ image }: Level, coarseValue: Int32Array): Int32Array {
  const value = new Int32Array(image.length);
  for (let vertex = 0; vertex < image.length; vertex++) value[vertex] = coarseValue[image[vertex]];
  return value;
}

/** Gives each of `count` clusters the value that its members share. */
export function carryDown(image: Int32Array, value: Int32Array, count: number): Int32Array {
  const coarseValue = new Int32Array(count);
  for (let vertex = 0; vertex < image.length; vertex++) coarseValue[image[vertex]] = value[vertex];
  return coarseValue;
}

/** Gives each of `count` clusters the sum over its members. */
export function sumByImage(image: Int32Array, value: Float64Array, count: number): Float64Array {
  const sums = new Float64Array(count);
  for (let vertex = 0; vertex < image.length; vertex++) sums[image[vertex]] += value[vertex];
  return sums;
}

/** Numbers the labels from 0 in order of appearance, and returns how many there are. */
function renumber(label: Int32Array, image: Int32Array): number {
  const numberOf = new Int32Array(label.length).fill(-1);
  let count = 0;
  for (let vertex = 0; vertex < label.length; vertex++) {
    if (numberOf[label[vertex]] < 0) numberOf[label[vertex]] = count++;
    image[vertex] = numberOf[label[vertex]];
  }
  return count;
}
