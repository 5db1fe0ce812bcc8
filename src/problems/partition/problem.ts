import { PartitionSpace } from '../../algorithms/partition/search/space.js';
import { Random } from '../../algorithms/random.js';
import { partitionViolations } from '../../domain/partition/check.js';
import type { Problems } from '../../domain/problems.js';
import { readPartition, writePartition } from '../../formats/partition.js';
import { renderPartition } from '../../render/partition.js';
import type { Problem } from '../problem.js';
import { acceptPartition } from './accept.js';
import { blockDesignOf } from './block-design.js';
import { partitionDetail } from './detail.js';
import { admitPartition, partitionInstance } from './instance.js';
import { netVariables, partitionNets } from './nets.js';
import { partitionOptions } from './options.js';
import { missedBalance } from './usual-balance.js';

export const partitionProblem: Problem<Problems['partition'], typeof partitionOptions> = {
  id: 'partition',
  summary: 'Divide a circuit into blocks of bounded weight, with few nets between them.',
  needs: ['hypergraph'],
  options: partitionOptions,
  defaultAlgorithm: 'multilevel',
  metrics: ['cut', 'km1', 'imbalance', 'power', 'delay'],
  netVariables,
  files: [
    {
      name: 'partition.txt',
      mediaType: 'text/plain',
      write: (_, partition) => writePartition(partition),
    },
    { name: 'partition.svg', mediaType: 'image/svg+xml', write: renderPartition },
  ],

  defaultObjective: () => ({ terms: [{ costModel: 'cut' }] }),
  instance: partitionInstance,
  unusedOptions: ({ minBlockWeight, maxBlockWeight }) => ({
    imbalance:
      minBlockWeight !== undefined &&
      maxBlockWeight !== undefined &&
      'beside both minBlockWeight and maxBlockWeight',
  }),
  admit: admitPartition,
  nets: partitionNets,
  landmarks({ hypergraph: { vertexCount }, parts }) {
    const undivided = new Int32Array(vertexCount);
    const scattered = new Random(0).permutation(vertexCount).map((rank) => rank % parts);
    return [undivided, scattered];
  },
  space: (instance, run) => new PartitionSpace(instance, run),
  yields: {
    views: ['blockDesign'],
    needs: ['netlist'],
    make: (_, partition, circuit, edition) => ({
      blockDesign: blockDesignOf(circuit, partition, edition),
    }),
  },

  accept: acceptPartition,
  readSolution: ({ hypergraph, parts }, file, limits) =>
    readPartition(file, hypergraph.vertexCount, limits, parts),
  violations: partitionViolations,
  warningsOf: missedBalance,
  detail: partitionDetail,
};
