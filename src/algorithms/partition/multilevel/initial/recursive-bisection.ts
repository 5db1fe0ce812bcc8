import {
  type BlockLimits,
  FREE,
  netConnectivity,
  type Partition,
} from '../../../../domain/partition/instance.js';
import { totalVertexWeight } from '../../../../domain/hypergraph.js';
import { bisectionLimits, type IndexedInstance, indexInstance } from '../../indexed-instance.js';
import { contractNets, DROPPED } from '../contract-nets.js';

/** Divides an instance into its blocks by halving the range of blocks again and again. */
export function bisectRecursively(
  instance: IndexedInstance,
  bisect: (twoWay: IndexedInstance) => Partition,
): Partition {
  const { parts, hypergraph } = instance;
  const partition = new Int32Array(hypergraph.vertexCount);
  if (parts === 1 || partition.length === 0) return partition;

  const middle = parts >> 1;
  const fixedBlock = instance.fixedBlock.map((block) =>
    block === FREE ? FREE : Number(block >= middle),
  );
  const twoWay = { ...instance, parts: 2, fixedBlock, ...limitsOfHalves(instance, middle) };
  const side = bisect(twoWay);
  // Under `cut` a net is paid for once; under `km1` each half of it may be cut again.
  const nets: number[] = [];
  netConnectivity(twoWay, side).forEach((blocks, net) => {
    if (blocks === 1 || instance.metric === 'km1') nets.push(net);
  });

  [
    [0, middle],
    [middle, parts],
  ].forEach(([first, end], half) => {
    let count = 0;
    const image = side.map((block) => (block === half ? count++ : DROPPED));
    const inner = bisectRecursively(subInstance(instance, image, nets, first, end), bisect);
    image.forEach((inside, vertex) => {
      if (inside !== DROPPED) partition[vertex] = first + inner[inside];
    });
  });
  return partition;
}

/** The vertices that `image` keeps, to be divided among the blocks from `first` to before `end`. */
function subInstance(
  instance: IndexedInstance,
  image: Int32Array,
  nets: readonly number[],
  first: number,
  end: number,
): IndexedInstance {
  const isKept = (_: number, vertex: number): boolean => image[vertex] !== DROPPED;
  const vertexWeight = instance.hypergraph.vertexWeight.filter(isKept);
  return indexInstance(
    {
      hypergraph: contractNets(instance.hypergraph, image, vertexWeight, nets),
      parts: end - first,
      fixedBlock: instance.fixedBlock.filter(isKept).map((b) => (b === FREE ? FREE : b - first)),
      targetWeight: instance.targetWeight.slice(first, end),
      minWeight: instance.minWeight.slice(first, end),
      maxWeight: instance.maxWeight.slice(first, end),
    },
    instance.metric,
  );
}

/** Limits for the blocks below `middle` and for the rest, sparing slack for later bisections. */
function limitsOfHalves(instance: IndexedInstance, middle: number): BlockLimits {
  const total = totalVertexWeight(instance.hypergraph);
  const halves = (values: Float64Array): number[] =>
    [values.subarray(0, middle), values.subarray(middle)].map((half) =>
      half.reduce((sum, value) => sum + value, 0),
    );
  const [targets, mins, maxes] = [
    instance.targetWeight,
    instance.minWeight,
    instance.maxWeight,
  ].map(halves);
  const target = (total * targets[0]) / (targets[0] + targets[1] || 1);
  const share = 1 / Math.sqrt(Math.ceil(Math.log2(instance.parts)));
  const below = Math.max(0, target - Math.max(mins[0], total - maxes[1]));
  const above = Math.max(0, Math.min(maxes[0], total - mins[1]) - target);
  const min = Math.round(target - share * below);
  const max = Math.round(target + share * above);
  return bisectionLimits(total, min, target, max);
}
