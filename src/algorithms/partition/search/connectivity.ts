import type { Hypergraph, Incidence } from '../../../domain/hypergraph.js';
import { IntList } from '../../../domain/int-list.js';
import type { Partition } from '../../../domain/partition/instance.js';
import { NetBlocks } from './net-blocks.js';
import { Move } from './move.js';

/** Follows the blocks of each net as vertices move, and can take the latest moves back. */
export class Connectivity {
  readonly netBlocks: NetBlocks;
  /** The nets whose number of blocks has changed since the last commit or undo, with repeats. */
  readonly changedNets = new IntList();
  private readonly uncommitted = new Move();

  constructor(
    private readonly graph: Hypergraph,
    private readonly incidence: Incidence,
  ) {
    this.netBlocks = new NetBlocks(graph);
  }

  reset(partition: Partition): void {
    const { netCount, netStart, pinVertex } = this.graph;
    this.netBlocks.connectivity.fill(0);
    for (let net = 0; net < netCount; net++) {
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        this.netBlocks.add(net, partition[pinVertex[pin]]);
      }
    }
    this.commit();
  }

  /** Returns where in `changedNets` the nets that this relocation has changed begin. */
  relocate(vertex: number, from: number, to: number): number {
    const first = this.changedNets.length;
    this.uncommitted.add(vertex, from, to);
    this.movePins(vertex, from, to);
    return first;
  }

  commit(): void {
    this.uncommitted.clear();
    this.changedNets.length = 0;
  }

  undo(): void {
    const move = this.uncommitted;
    for (let step = move.length - 1; step >= 0; step--) {
      this.movePins(move.vertex(step), move.to(step), move.from(step));
    }
    this.commit();
  }

  private movePins(vertex: number, from: number, to: number): void {
    const { netBlocks } = this;
    const { vertexStart, incidentNet } = this.incidence;
    for (let pin = vertexStart[vertex]; pin < vertexStart[vertex + 1]; pin++) {
      const net = incidentNet[pin];
      const leaves = netBlocks.remove(net, from) === 0;
      const enters = netBlocks.add(net, to) === 1;
      if (leaves !== enters) this.changedNets.push(net);
    }
  }
}
