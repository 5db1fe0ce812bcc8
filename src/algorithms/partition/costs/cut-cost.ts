import { incidenceOf, type Hypergraph } from '../../../domain/hypergraph.js';
import type { Partition } from '../../../domain/partition/instance.js';
import type { Relocation } from '../../../domain/partition/net.js';
import { Connectivity } from '../search/connectivity.js';

/** A cost that can follow a search move by move. */
export interface IncrementalCost {
  evaluate(partition: Partition): number;
  delta(partition: Partition, move: Relocation): number;
  commit(): void;
  undo(): void;
}

/** Makes one figure of a charge on each net: their sum, say, or the longest path. */
export interface Tally {
  charge(net: number, amount: number): void;
  figure(): number;
  commit(): void;
  undo(): void;
}

/** A cost that depends only on which nets are cut: each is charged its `cutCharge`. */
export class CutCost implements IncrementalCost {
  private readonly connectivity: Connectivity;

  constructor(
    graph: Hypergraph,
    private readonly cutCharge: Float64Array,
    private readonly tally: Tally,
  ) {
    this.connectivity = new Connectivity(graph, incidenceOf(graph));
  }

  evaluate(partition: Partition): number {
    this.connectivity.reset(partition);
    for (let net = 0; net < this.cutCharge.length; net++) this.charge(net);
    this.tally.commit();
    return this.tally.figure();
  }

  delta(_: Partition, { vertex, from, to }: Relocation): number {
    const { connectivity, tally } = this;
    const { changedNets } = connectivity;
    const before = tally.figure();
    for (let at = connectivity.relocate(vertex, from, to); at < changedNets.length; at++) {
      this.charge(changedNets.items[at]);
    }
    return tally.figure() - before;
  }

  commit(): void {
    this.connectivity.commit();
    this.tally.commit();
  }

  undo(): void {
    this.connectivity.undo();
    this.tally.undo();
  }

  private charge(net: number): void {
    const isCut = this.connectivity.netBlocks.connectivity[net] > 1;
    this.tally.charge(net, isCut ? this.cutCharge[net] : 0);
  }
}
