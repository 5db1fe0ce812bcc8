import {
  blockWeights,
  netConnectivity,
  type Partition,
  type PartitionInstance,
} from '../domain/partition/instance.js';

/** Above this many blocks, a row of the cut matrix stands for a run of blocks. */
const MAX_MATRIX_ROWS = 48;

/** The figures that the picture of a partition shows. */
export interface PartitionSummary {
  readonly weights: Float64Array;
  readonly cutNets: readonly number[];
  readonly cut: number;
  readonly km1: number;
  readonly blocksPerRow: number;
  readonly rows: number;
  /** At `a * rows + b`, the weight of the nets that touch both rows. */
  readonly pairCut: Float64Array;
}

export function summarise(instance: PartitionInstance, partition: Partition): PartitionSummary {
  const { netCount, netStart, pinVertex, netWeight } = instance.hypergraph;
  const blocksPerRow = Math.ceil(instance.parts / MAX_MATRIX_ROWS);
  const rows = Math.ceil(instance.parts / blocksPerRow);
  const pairCut = new Float64Array(rows * rows);
  const connectivity = netConnectivity(instance, partition);
  const cutNets: number[] = [];
  const touched = new Set<number>();
  let cut = 0;
  let km1 = 0;
  for (let net = 0; net < netCount; net++) {
    if (connectivity[net] < 2) continue;
    cutNets.push(net);
    cut += netWeight[net];
    km1 += netWeight[net] * (connectivity[net] - 1);
    touched.clear();
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      touched.add(Math.floor(partition[pinVertex[pin]] / blocksPerRow));
    }
    for (const a of touched) {
      for (const b of touched) if (a !== b) pairCut[a * rows + b] += netWeight[net];
    }
  }
  const weights = blockWeights(instance, partition);
  return { weights, cutNets, cut, km1, blocksPerRow, rows, pairCut };
}
