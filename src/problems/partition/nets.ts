import { netName, type Hypergraph } from '../../domain/hypergraph.js';
import { netConnectivity, type PartitionInstance } from '../../domain/partition/instance.js';
import type { PartitionNet } from '../../domain/partition/net.js';
import type { Problems } from '../../domain/problems.js';
import { NetSignals, SIGNAL_VARIABLES } from '../net-signals.js';
import type { Nets, NetVariable, Resolve } from '../problem.js';

type Types = Problems['partition'];

export const netVariables: readonly NetVariable<Types>[] = [
  { name: 'blocks', summary: 'How many blocks the net touches.', read: (net) => net.blocks },
  { name: 'pins', summary: 'How many vertices the net joins.', read: (net) => net.pins },
  { name: 'weight', summary: "The net's weight.", read: (net) => net.weight },
  ...SIGNAL_VARIABLES,
];

class NetCursor extends NetSignals implements PartitionNet {
  blocks = 1;

  constructor(
    private readonly hypergraph: Hypergraph,
    resolve: Resolve,
  ) {
    super(resolve);
  }

  get pins(): number {
    const { netStart } = this.hypergraph;
    return netStart[this.index + 1] - netStart[this.index];
  }

  get weight(): number {
    return this.hypergraph.netWeight[this.index];
  }
}

export function partitionNets(instance: PartitionInstance, resolve: Resolve): Nets<Types> {
  const { hypergraph, parts } = instance;
  const cursor = (): PartitionNet => new NetCursor(hypergraph, resolve);
  const net = cursor();
  return {
    count: hypergraph.netCount,
    name: (index) => netName(hypergraph, index),
    cursor,
    visit(partition, visitor) {
      const connectivity = netConnectivity(instance, partition);
      for (net.index = 0; net.index < connectivity.length; net.index++) {
        net.blocks = connectivity[net.index];
        visitor(net);
      }
    },
    lowerBound(perNet) {
      let bound = 0;
      for (net.index = 0; net.index < hypergraph.netCount; net.index++) {
        const most = Math.min(parts, net.pins);
        let least = Infinity;
        for (net.blocks = Math.min(1, most); net.blocks <= most; net.blocks++) {
          least = Math.min(least, perNet(net));
        }
        bound += least;
      }
      return bound;
    },
  };
}
