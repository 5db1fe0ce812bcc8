import type { Partition } from '../../../domain/partition/instance.js';
import type { Problems } from '../../../domain/problems.js';
import { Incumbent } from '../../search/incumbent.js';
import type { CostTracker, Objective } from '../../search/objective.js';
import { BlockLoads } from '../balance/block-loads.js';
import type { IndexedInstance } from '../instance.js';
import { Connectivity } from './connectivity.js';
import { CutNets } from './cut-nets.js';
import type { Move } from './move.js';

export type PartitionObjective = Objective<Problems['partition']>;

/** A partition with its cost, kept up to date through moves, and the best that it has been. */
export class PartitionState {
  readonly partition: Partition;
  readonly connectivity: Connectivity;
  readonly best: Incumbent;
  readonly bestValues: Float64Array;
  loads: BlockLoads;

  // These three leave out the move on trial.
  readonly cutNets: CutNets;
  cost = 0;
  violation = 0;

  private tracker: CostTracker<Problems['partition']>;
  private trialCost = 0;
  private readonly relocation = { vertex: 0, from: 0, to: 0 };
  private readonly copy = (): Partition => this.partition.slice();

  constructor(
    readonly instance: IndexedInstance,
    private readonly objective: PartitionObjective,
    start: Partition,
  ) {
    this.partition = start.slice();
    this.connectivity = new Connectivity(instance.hypergraph, instance);
    this.cutNets = new CutNets(instance.hypergraph.netCount);
    this.best = new Incumbent(this.partition);
    this.bestValues = new Float64Array(objective.terms.length);
    this.loads = new BlockLoads(instance, this.partition);
    this.tracker = objective.track(this.partition);
    this.recount();
  }

  /** Goes to another partition and evaluates it from scratch. */
  jump(partition: Partition): void {
    for (let vertex = 0; vertex < partition.length; vertex++) {
      if (this.partition[vertex] !== partition[vertex]) this.best.changed(vertex);
    }
    this.partition.set(partition);
    this.loads = new BlockLoads(this.instance, this.partition);
    this.tracker = this.objective.track(this.partition);
    this.recount();
  }

  /** Makes a move on trial, and returns the cost with it. Then commit or undo the same move. */
  attempt(move: Move): number {
    const { relocation, tracker, connectivity } = this;
    const { changedNets, netBlocks } = connectivity;
    const net = this.objective.net;
    for (let step = 0; step < move.length; step++) {
      const vertex = (relocation.vertex = move.vertex(step));
      const from = (relocation.from = move.from(step));
      const to = (relocation.to = move.to(step));
      this.loads.move(vertex, to);
      for (let at = connectivity.relocate(vertex, from, to); at < changedNets.length; at++) {
        net.index = changedNets.items[at];
        net.blocks = netBlocks.connectivity[net.index];
        tracker.netChanged(net);
      }
      tracker.moved(relocation);
    }
    this.trialCost = tracker.cost();
    return this.trialCost;
  }

  commit(move: Move): void {
    const { changedNets, netBlocks } = this.connectivity;
    for (let step = 0; step < move.length; step++) this.best.changed(move.vertex(step));
    for (let at = 0; at < changedNets.length; at++) {
      const net = changedNets.items[at];
      this.cutNets.set(net, netBlocks.connectivity[net] > 1);
    }
    this.connectivity.commit();
    this.tracker.commit();
    this.arrive(this.trialCost);
  }

  undo(move: Move): void {
    this.takeBack(move);
    this.connectivity.undo();
    this.tracker.undo();
  }

  /** Returns a move's vertices to their blocks, in the partition and the loads only. */
  takeBack(move: Move): void {
    for (let step = 0; step < move.length; step++) {
      this.loads.move(move.vertex(step), move.from(step));
    }
  }

  private recount(): void {
    this.connectivity.reset(this.partition);
    const blocks = this.connectivity.netBlocks.connectivity;
    for (let net = 0; net < blocks.length; net++) this.cutNets.set(net, blocks[net] > 1);
    this.arrive(this.tracker.cost());
  }

  private arrive(cost: number): void {
    this.cost = cost;
    this.violation = this.loads.excess;
    const values = this.tracker.values();
    if (this.best.consider(cost, this.violation)) this.bestValues.set(values);
    if (this.violation === 0) this.objective.offer(values, this.copy);
  }
}
