import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { totalVertexWeight, vertexName } from '../../domain/hypergraph.js';
import { areaWeights } from '../../domain/design/hypergraph-view.js';
import { blockLimits } from '../../domain/partition/block-limits.js';
import { whyInfeasible } from '../../domain/partition/feasibility.js';
import { FREE, type PartitionInstance } from '../../domain/partition/instance.js';
import { netlistOf } from '../../sdk/services/netlist-of.js';
import type { Posing } from '../problem.js';
import type { PartitionOptions } from './options.js';
import { withUsualBalance } from './usual-balance.js';

const DEFAULT_PARTS = 2;
const BALANCE_OPTIONS = ['imbalance', 'minBlockWeight', 'maxBlockWeight'];

export function partitionInstance(
  circuit: Circuit,
  options: PartitionOptions,
  { statedOptions, warnings }: Posing,
): PartitionInstance {
  if (!circuit.hypergraph) throw new NetkilnError('UNSUPPORTED', 'the circuit has no hypergraph');
  const hypergraph = options.weighByArea
    ? { ...circuit.hypergraph, vertexWeight: areaWeights(netlistOf(circuit, 'weighing by area')) }
    : circuit.hypergraph;

  const parts = options.parts ?? options.targets?.length ?? DEFAULT_PARTS;
  const shares = options.targets ?? new Array<number>(parts).fill(1);
  if (shares.length !== parts) {
    throw new NetkilnError('BAD_USER_INPUT', `${shares.length} targets for ${parts} parts`);
  }

  const fixedBlock = circuit.fixedBlock ?? new Int32Array(hypergraph.vertexCount).fill(FREE);
  const highest = fixedBlock.reduce((a, b) => Math.max(a, b), FREE);
  if (highest >= parts) {
    const name = vertexName(hypergraph, fixedBlock.indexOf(highest));
    throw new NetkilnError(
      'BAD_USER_INPUT',
      `vertex ${name} is fixed in block ${highest}, so parts must be at least ${highest + 1}, not ${parts}`,
    );
  }

  const { imbalance, minBlockWeight, maxBlockWeight } = options;
  const limits = blockLimits(totalVertexWeight(hypergraph), { shares, imbalance });
  if (minBlockWeight !== undefined) limits.minWeight.fill(Math.ceil(minBlockWeight));
  if (maxBlockWeight !== undefined) limits.maxWeight.fill(Math.floor(maxBlockWeight));

  const instance = { hypergraph, parts, fixedBlock, ...limits };
  const statesBalance = statedOptions?.some((name) => BALANCE_OPTIONS.includes(name)) ?? true;
  return statesBalance ? instance : withUsualBalance(instance, warnings);
}

export function admitPartition(instance: PartitionInstance): void {
  const reason = whyInfeasible(instance);
  if (reason) throw new NetkilnError('INFEASIBLE', `no legal partition exists: ${reason}`);
}
