import { Candidate } from '../candidate';
import { FREE, Instance, Limits, NONE } from '../instance';
import { blank, Doubles, filled, Ints, markMemory, release, sumOf } from '../memory';
import { NetBuilder } from '../net-builder';

type Bisect = (twoWay: Instance) => Candidate;

/** Divides an instance into its blocks by halving the range of blocks again and again. */
export function bisectRecursively(instance: Instance, bisect: Bisect): Ints {
  const count = instance.vertexCount;
  const partition = filled<i32>(count, 0);
  if (instance.parts === 1 || count === 0) return partition;

  const mark = markMemory();
  const middle = instance.parts >> 1;
  const side = bisect(twoWayOf(instance, middle)).partition;
  for (let half = 0; half < 2; half++) {
    const first = half === 0 ? 0 : middle;
    const end = half === 0 ? middle : instance.parts;
    const image = blank<i32>(count);
    let kept = 0;
    for (let vertex = 0; vertex < count; vertex++)
      image[vertex] = side[vertex] === half ? kept++ : NONE;
    const inner = bisectRecursively(subInstance(instance, image, kept, first, end), bisect);
    for (let vertex = 0; vertex < count; vertex++) {
      if (image[vertex] !== NONE) partition[vertex] = first + inner[image[vertex]];
    }
  }
  release(mark);
  return partition;
}

/** The blocks below `middle` against the rest, with limits that spare slack for later bisections. */
function twoWayOf(instance: Instance, middle: i32): Instance {
  const fixedSide = blank<i32>(instance.vertexCount);
  for (let vertex = 0; vertex < fixedSide.length; vertex++) {
    const block = instance.fixedBlock[vertex];
    fixedSide[vertex] = block === FREE ? FREE : i32(block >= middle);
  }
  const limits = instance.limits;
  const total = sumOf(instance.graph.vertexWeight);
  const target = (total * sumOf(limits.target, 0, middle)) / max(1, sumOf(limits.target));
  const least = max(sumOf(limits.min, 0, middle), total - sumOf(limits.max, middle));
  const most = min(sumOf(limits.max, 0, middle), total - sumOf(limits.min, middle));
  const bisections = 32 - clz(instance.parts - 1);
  const share = 1 / sqrt(f64(bisections));
  const halves = Limits.ofBisection(
    total,
    nearest(target - share * max(0, target - least)),
    target,
    nearest(target + share * max(0, most - target)),
  );
  return new Instance(instance.graph, fixedSide, halves, instance.countsBlocks);
}

/** The `count` vertices that `image` keeps, to be divided among blocks `first` to before `end`. */
function subInstance(whole: Instance, image: Ints, count: i32, first: i32, end: i32): Instance {
  const graph = whole.graph;
  const vertexWeight = blank<f64>(count);
  const fixedBlock = blank<i32>(count);
  for (let vertex = 0; vertex < image.length; vertex++) {
    if (image[vertex] === NONE) continue;
    const block = whole.fixedBlock[vertex];
    vertexWeight[image[vertex]] = graph.vertexWeight[vertex];
    fixedBlock[image[vertex]] = block === FREE ? FREE : block - first;
  }
  const limits = new Limits(
    whole.limits.target.slice<Doubles>(first, end),
    whole.limits.min.slice<Doubles>(first, end),
    whole.limits.max.slice<Doubles>(first, end),
  );
  const nets = new NetBuilder(count, graph.netCount, graph.pinCount);
  for (let net = 0; net < graph.netCount; net++) {
    let weight = graph.netWeight[net];
    for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
      const vertex = image[graph.pinVertex[pin]];
      if (vertex !== NONE) nets.addPin(vertex);
      // Under `cut` a net is paid for once; under `km1` each half of it may be cut again.
      else if (!whole.countsBlocks) weight = 0;
    }
    nets.closeNet(weight);
  }
  return new Instance(nets.finish(vertexWeight), fixedBlock, limits, whole.countsBlocks);
}
