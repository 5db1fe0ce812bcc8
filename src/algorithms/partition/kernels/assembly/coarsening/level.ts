import { Instance, Limits } from '../instance';
import { blank, copyOf, Doubles, filled, Ints, markMemory, release } from '../memory';
import { NetBuilder } from '../net-builder';

/** On a coarse level a block may miss its target by at least this many mean vertices. */
const COARSE_SLACK: f64 = 1;

/** One step of coarsening: vertex `v` of `fine` is part of vertex `image[v]` of `coarse`. */
export class Level {
  constructor(
    public readonly fine: Instance,
    public readonly coarse: Instance,
    public readonly image: Ints,
  ) {}

  /** Gives each fine vertex the value of its cluster. */
  project(coarseValue: Ints): Ints {
    const image = this.image;
    const value = blank<i32>(image.length);
    for (let vertex = 0, count = image.length; vertex < count; vertex++) {
      value[vertex] = coarseValue[image[vertex]];
    }
    return value;
  }

  /** Gives each cluster the value that its members share. */
  carryDown(value: Ints): Ints {
    return shareByImage(this.image, value, this.coarse.vertexCount);
  }
}

/** Merges the vertices that have the same `image`, a number below `count`. */
export function contract(fine: Instance, image: Ints, count: i32): Level {
  const graph = fine.graph;
  const pinVertex = graph.pinVertex;
  const vertexWeight = sumByImage(image, graph.vertexWeight, count);
  const nets = new NetBuilder(count, graph.netCount, graph.pinCount);
  for (let net = 0, pin = 0; net < graph.netCount; net++) {
    for (const end = graph.netStart[net + 1]; pin < end; pin++) nets.addPin(image[pinVertex[pin]]);
    nets.closeNet(graph.netWeight[net]);
  }
  const coarse = new Instance(
    nets.finish(vertexWeight),
    shareByImage(image, fine.fixedBlock, count),
    widened(fine.limits, count),
    fine.countsBlocks,
  );
  return new Level(fine, coarse, image);
}

/** Numbers labels in place from 0, in order of appearance, and returns how many there are. */
export function renumber(label: Ints): i32 {
  const mark = markMemory();
  const numberOf = filled<i32>(label.length, -1);
  let count = 0;
  for (let vertex = 0; vertex < label.length; vertex++) {
    if (numberOf[label[vertex]] < 0) numberOf[label[vertex]] = count++;
    label[vertex] = numberOf[label[vertex]];
  }
  release(mark);
  return count;
}

/** Gives each of `count` clusters the sum over its members. */
export function sumByImage(image: Ints, value: Doubles, count: i32): Doubles {
  const sums = filled<f64>(count, 0);
  for (let vertex = 0; vertex < image.length; vertex++) sums[image[vertex]] += value[vertex];
  return sums;
}

function shareByImage(image: Ints, value: Ints, count: i32): Ints {
  const shared = blank<i32>(count);
  for (let vertex = 0; vertex < image.length; vertex++) shared[image[vertex]] = value[vertex];
  return shared;
}

/** Limits that clusters can meet without giving up a good cut; finer levels tighten them again. */
function widened(limits: Limits, vertexCount: i32): Limits {
  const slack = (COARSE_SLACK * limits.total) / vertexCount;
  const wide = new Limits(limits.target, copyOf<f64>(limits.min), copyOf<f64>(limits.max));
  for (let block = 0; block < limits.target.length; block++) {
    wide.min[block] = min(limits.min[block], ceil(limits.target[block] - slack));
    wide.max[block] = max(limits.max[block], floor(limits.target[block] + slack));
  }
  return wide;
}
